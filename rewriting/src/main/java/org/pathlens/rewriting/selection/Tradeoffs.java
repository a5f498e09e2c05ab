package org.pathlens.rewriting.selection;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The choices that no other beats in both price and weight, from the cheapest to the heaviest. Immutable. */
record Tradeoffs(List<Choice> choices) {
    /** Some views, with their price and the weight that they serve. */
    record Choice(long price, long weight, BitSet views) {}

    static Tradeoffs of(long price, long weight, BitSet views) {
        return new Tradeoffs(List.of(new Choice(price, weight, views)));
    }

    Choice heaviest() {
        return choices.get(choices.size() - 1);
    }

    /** The best of one choice from here or one from there. */
    Tradeoffs or(Tradeoffs other) {
        return or(other, new Choice(0, 0, new BitSet()), Long.MAX_VALUE);
    }

    /** The best of one choice from here together with one from there, which must be about other views. */
    Tradeoffs and(Tradeoffs other, long maxPrice) {
        boolean fewer = choices.size() < other.choices.size();
        Tradeoffs both = new Tradeoffs(List.of());
        for (Choice added : fewer ? choices : other.choices) {
            both = both.or(fewer ? other : this, added, maxPrice);
        }
        return both;
    }

    /** Merges two sorted lists. Each choice of the other is taken together with an added one. */
    private Tradeoffs or(Tradeoffs other, Choice added, long maxPrice) {
        List<Choice> merged = new ArrayList<>();
        int own = 0;
        for (Choice choice : other.choices) {
            long price = choice.price() + added.price();
            long weight = choice.weight() + added.weight();
            while (own < choices.size() && choices.get(own).price() <= price) {
                append(choices.get(own++), merged);
            }
            if (price <= maxPrice && isHeavier(weight, merged)) {
                append(new Choice(price, weight, SetFamilies.union(choice.views(), added.views())), merged);
            }
        }
        choices.subList(own, choices.size()).forEach(choice -> append(choice, merged));
        return new Tradeoffs(merged);
    }

    private static boolean isHeavier(long weight, List<Choice> cheaper) {
        return cheaper.isEmpty() || weight > cheaper.get(cheaper.size() - 1).weight();
    }

    private static void append(Choice choice, List<Choice> cheaper) {
        if (isHeavier(choice.weight(), cheaper)) {
            if (!cheaper.isEmpty() && cheaper.get(cheaper.size() - 1).price() == choice.price()) {
                cheaper.remove(cheaper.size() - 1);
            }
            cheaper.add(choice);
        }
    }
}
