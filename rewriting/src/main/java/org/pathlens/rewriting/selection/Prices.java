package org.pathlens.rewriting.selection;

import java.util.BitSet;
import java.util.function.IntToLongFunction;
import org.pathlens.automata.InputException;

/**
 * The costs of views, each asked for only once it may matter. A <em>price</em> is a cost scaled up, plus one, so that of
 * two choices with equal costs the one with fewer views has the lower price.
 */
public final class Prices {
    /** Leaves room for the sum of a choice's price and a bound. */
    private static final long MAX_TOTAL = Long.MAX_VALUE / 4;

    private final IntToLongFunction costs;
    private final long[] prices;
    private final long scale;
    private long total;

    public Prices(int viewCount, IntToLongFunction costs) {
        this.costs = costs;
        prices = new long[viewCount];
        scale = viewCount + 1L;
    }

    /** Asks for the costs of some more views. Returns the price of each view, or 0 if it has not been asked for. */
    public long[] including(BitSet views) {
        views.stream().filter(view -> prices[view] == 0).forEach(view -> {
            long cost = costs.applyAsLong(view);
            if (cost < 0 || cost > (MAX_TOTAL - total) / scale) {
                throw new InputException(
                        cost < 0 ? "a view's cost is negative" : "the views' costs are too large to add up");
            }
            prices[view] = cost * scale + 1;
            total += prices[view];
        });
        return prices;
    }

    long[] known() {
        return prices;
    }

    long of(BitSet views) {
        return SetFamilies.cost(views, prices);
    }

    public long cost(BitSet views) {
        return costAt(of(views));
    }

    /** The least cost of a choice that has at least some price. */
    long costAt(long price) {
        return price / scale;
    }

    /** The greatest price of a choice that has at most some cost. */
    long priceAt(long cost) {
        return Math.min(cost, MAX_TOTAL / scale) * scale + scale - 1;
    }
}
