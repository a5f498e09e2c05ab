package org.pathlens.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Optional;
import org.pathlens.automata.Word;
import org.pathlens.cli.system.Prose;
import org.pathlens.losslessness.Counterexample;
import org.pathlens.losslessness.Property;
import org.pathlens.losslessness.Verdict;
import org.pathlens.rewriting.View;

/** Verdicts in plain words and in JSON, for {@code check} and {@code analyze}. None that is given here is undecided. */
public final class Verdicts {
    /** What the second database of a loss shows, as a sentence that leads up to its edges. */
    public static final String SECOND_CLAIM =
            "This database has all the view tuples of the first, and lacks that answer:";

    private Verdicts() {}

    /** Returns the verdict, or throws the limit that left it open. */
    public static Verdict decided(Verdict verdict) {
        if (verdict instanceof Verdict.Undecided undecided) {
            throw undecided.limit();
        }
        return verdict;
    }

    public static Optional<Counterexample> counterexample(Verdict verdict) {
        return verdict instanceof Verdict.Fails fails ? fails.counterexample() : Optional.empty();
    }

    /** What the verdict means, as a clause. */
    public static String meaning(Property property, Verdict verdict) {
        if (verdict instanceof Verdict.Holds holds) {
            return switch (property) {
                case NONEMPTY -> "the rewriting has the word " + holds.example().orElseThrow();
                case EXACT -> "the rewriting finds every answer of the query";
                case LOSSLESS -> "every answer of the query is certain from the views";
                case PERFECT -> "on every extension, the rewriting finds all certain answers";
                case PERFECT_ON_FULL -> "on full extensions, the rewriting finds all certain answers";
                case LINEAR -> "the fragment finds every certain answer";
            };
        }
        return switch (property) {
            case NONEMPTY -> "the rewriting has no word";
            case EXACT -> "the rewriting misses answers of the query";
            case LOSSLESS -> "the views lose answers of the query";
            case PERFECT -> "on some extension, the rewriting misses a certain answer";
            case PERFECT_ON_FULL -> "on some full extension, the rewriting misses a certain answer";
            case LINEAR -> "some certain answer rests on more than one path";
        };
    }

    /** What a counterexample shows, as a sentence that leads up to its edges. */
    public static String claim(Property property, Counterexample evidence) {
        String pair = Prose.pair(evidence.pair());
        String answer = "On this database " + pair + " is an answer"
                + evidence.word().map(word -> ", by the path " + word).orElse("");
        return switch (property) {
            case NONEMPTY, EXACT -> answer + ", which the rewriting does not find:";
            case LOSSLESS -> answer + ", but not a certain one:";
            case PERFECT -> "On this extension " + pair + " is certain, but the rewriting does not find it:";
            case PERFECT_ON_FULL ->
                "From this database's view tuples " + pair + " is certain, but the rewriting does not find it:";
            case LINEAR ->
                "From this database's view tuples " + pair + " is certain, but the fragment does not find it:";
        };
    }

    /** Writes {@code holds} and the evidence. */
    public static void json(Verdict verdict, JsonReply reply) throws IOException {
        JsonGenerator json = reply.json();
        json.writeBooleanField("holds", verdict instanceof Verdict.Holds);
        Optional<Counterexample> evidence = counterexample(verdict);
        if (evidence.isPresent()) {
            Witness.of(evidence.get()).json("witness", reply);
        }
        Optional<Word> word =
                verdict instanceof Verdict.Holds holds ? holds.example() : evidence.flatMap(Counterexample::word);
        if (word.isPresent()) {
            json.writeStringField("word", word.get().toString());
        }
        Optional<Counterexample.Loss> loss = evidence.flatMap(Counterexample::loss);
        if (loss.isPresent()) {
            Witness.second(evidence.orElseThrow()).json("second-database", reply);
            if (!loss.get().merged().isEmpty()) {
                reply.mapping("merged", loss.get().merged());
            }
            reply.strings(
                    "suggested-views",
                    loss.get().suggestedViews().stream().map(View::toString).toList());
        }
    }
}
