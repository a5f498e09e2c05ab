package org.pathlens.graph.internal;

import java.util.function.BiConsumer;
import org.pathlens.graph.Answers;

/** The answers of one source, read backwards as those of one target. */
public record SwappedAnswers(Answers answers) implements Answers {
    @Override
    public long count() {
        return answers.count();
    }

    @Override
    public void forEach(BiConsumer<String, String> action) {
        answers.forEach((source, target) -> action.accept(target, source));
    }
}
