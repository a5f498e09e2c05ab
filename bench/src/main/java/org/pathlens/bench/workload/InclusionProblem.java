package org.pathlens.bench.workload;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.Word;

/**
 * Two automata from the files NAME-lhs.mata and NAME-rhs.mata, in which the text between a transition's states is its
 * letter. It uses only what release 0.1.0 has, and is run through a JDK interface, so that it can be loaded with either.
 */
public final class InclusionProblem implements IntSupplier {
    /** What {@link #getAsInt} returns if there is no word. */
    public static final int INCLUDED = -1;

    private final Nfa left;
    private final Nfa right;

    public InclusionProblem(Path folder, String name) throws IOException {
        List<String> leftLines = Files.readAllLines(folder.resolve(name + "-lhs.mata"));
        List<String> rightLines = Files.readAllLines(folder.resolve(name + "-rhs.mata"));
        Alphabet alphabet = Alphabet.of(Stream.concat(leftLines.stream(), rightLines.stream())
                .filter(InclusionProblem::isTransition)
                .map(InclusionProblem::letter)
                .distinct()
                .toList());
        left = read(leftLines, alphabet);
        right = read(rightLines, alphabet);
    }

    /** Reads a problem with the automata classes of a loader. */
    public static IntSupplier load(ClassLoader loader, Path folder, String name) throws Exception {
        try {
            return (IntSupplier) loader.loadClass(InclusionProblem.class.getName())
                    .getConstructor(Path.class, String.class)
                    .newInstance(folder, name);
        } catch (InvocationTargetException wrapped) {
            throw wrapped.getCause() instanceof Exception cause ? cause : wrapped;
        }
    }

    /** Returns the length of a shortest word of the left automaton that the right one lacks. */
    @Override
    public int getAsInt() {
        return left.shortestWordOutside(right, Budget.standard())
                .map(Word::length)
                .orElse(INCLUDED);
    }

    private static Nfa read(List<String> lines, Alphabet alphabet) {
        Nfa.Builder builder = Nfa.builder(alphabet);
        Map<String, Integer> numbers = new HashMap<>();
        ToIntFunction<String> state = name -> numbers.computeIfAbsent(name, unknown -> builder.addState());
        for (String line : lines) {
            if (isTransition(line)) {
                builder.transition(
                        state.applyAsInt(line.substring(0, line.indexOf(' '))),
                        Alphabet.letter(alphabet.classOf(letter(line)), false),
                        state.applyAsInt(line.substring(line.lastIndexOf(' ') + 1)));
            } else if (line.startsWith("%Initial")) {
                listed(line).mapToInt(state).forEach(builder::initial);
            } else if (line.startsWith("%Final")) {
                listed(line).mapToInt(state).forEach(builder::accepting);
            }
        }
        return builder.build();
    }

    private static Stream<String> listed(String line) {
        return Stream.of(line.split(" +", -1)).skip(1).filter(name -> !name.isEmpty());
    }

    private static boolean isTransition(String line) {
        return !line.isBlank() && "@%#".indexOf(line.charAt(0)) < 0;
    }

    private static String letter(String line) {
        if (line.indexOf(' ') == line.lastIndexOf(' ')) {
            throw new InputException("a transition needs a state, a letter and a state: " + line);
        }
        return line.substring(line.indexOf(' ') + 1, line.lastIndexOf(' '));
    }
}
