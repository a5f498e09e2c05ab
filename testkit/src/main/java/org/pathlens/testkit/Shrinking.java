package org.pathlens.testkit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/**
 * Shrinks expressions and problems by their structure. jqwik alone retraces the choices that made a value, and so can
 * never put a part in the place of the whole.
 */
final class Shrinking {
    private Shrinking() {}

    private record Shrinks<T>(T value, ToIntFunction<T> size, Function<T, Stream<T>> smaller) implements Shrinkable<T> {
        @Override
        public Stream<Shrinkable<T>> shrink() {
            return smaller.apply(value)
                    .distinct()
                    .sorted(Comparator.comparingInt(size))
                    .map(each -> new Shrinks<>(each, size, smaller));
        }

        @Override
        public ShrinkingDistance distance() {
            return ShrinkingDistance.of(size.applyAsInt(value));
        }
    }

    /** The same values, which shrink to those that a function offers. All that it offers must have a lower size. */
    static <T> Arbitrary<T> of(Arbitrary<T> values, ToIntFunction<T> size, Function<T, Stream<T>> smaller) {
        return Arbitraries.fromGeneratorWithSize(effort -> {
            RandomGenerator<T> generator = values.generator(effort);
            return random -> new Shrinks<>(generator.next(random).value(), size, smaller);
        });
    }

    /** The expression with one part replaced by one of that part's own. */
    static Stream<Regex> smaller(Regex regex) {
        return Stream.concat(
                subterms(regex).skip(1),
                withOneChanged(operands(regex), Shrinking::smaller).map(operands -> rebuilt(regex, operands)));
    }

    /** The problem with a view less, or with one part smaller, or with a shared part smaller wherever it occurs. */
    static Stream<Instance> smaller(Instance instance) {
        List<Regex> all = new ArrayList<>(List.of(instance.query()));
        all.addAll(instance.views());
        List<Regex> parts = all.stream().flatMap(Shrinking::subterms).distinct().toList();
        List<Regex> labels =
                parts.stream().filter(Regex.Label.class::isInstance).toList();
        Stream<List<Regex>> fewer =
                IntStream.range(1, all.size() > 2 ? all.size() : 1).mapToObj(view -> without(all, view));
        Stream<List<Regex>> everywhere = parts.stream()
                .filter(part -> part.size() > 1)
                .flatMap(part -> Stream.concat(operands(part).stream(), labels.stream())
                        .map(other -> each(all, regex -> replace(regex, part, other))));
        return Stream.of(fewer, everywhere, withOneChanged(all, Shrinking::smaller))
                .flatMap(Function.identity())
                .map(regexes -> new Instance(regexes.get(0), regexes.subList(1, regexes.size())));
    }

    private static <T> Stream<List<T>> withOneChanged(List<T> list, Function<T, Stream<T>> change) {
        return IntStream.range(0, list.size())
                .boxed()
                .flatMap(index -> change.apply(list.get(index)).map(other -> {
                    List<T> changed = new ArrayList<>(list);
                    changed.set(index, other);
                    return changed;
                }));
    }

    private static List<Regex> without(List<Regex> list, int index) {
        List<Regex> rest = new ArrayList<>(list);
        rest.remove(index);
        return rest;
    }

    private static List<Regex> each(List<Regex> list, UnaryOperator<Regex> change) {
        return list.stream().map(change).toList();
    }

    private static Regex replace(Regex regex, Regex part, Regex other) {
        return regex.equals(part)
                ? other
                : rebuilt(regex, each(operands(regex), operand -> replace(operand, part, other)));
    }

    /** The expression first, then all its parts. */
    static Stream<Regex> subterms(Regex regex) {
        return Stream.concat(Stream.of(regex), operands(regex).stream().flatMap(Shrinking::subterms));
    }

    static List<Regex> operands(Regex regex) {
        if (regex instanceof Regex.Then then) {
            return List.of(then.first(), then.second());
        }
        if (regex instanceof Regex.Or or) {
            return List.of(or.first(), or.second());
        }
        if (regex instanceof Regex.Repeat repeat) {
            return List.of(repeat.body());
        }
        return regex instanceof Regex.Inverse inverse ? List.of(inverse.body()) : List.of();
    }

    private static Regex rebuilt(Regex regex, List<Regex> operands) {
        if (regex instanceof Regex.Then) {
            return new Regex.Then(operands.get(0), operands.get(1));
        }
        if (regex instanceof Regex.Or) {
            return new Regex.Or(operands.get(0), operands.get(1));
        }
        if (regex instanceof Regex.Repeat repeat) {
            return new Regex.Repeat(operands.get(0), repeat.operator());
        }
        return regex instanceof Regex.Inverse ? new Regex.Inverse(operands.get(0)) : regex;
    }
}
