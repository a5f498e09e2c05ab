package org.pathlens.certain.sound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.internal.Lanes;

/**
 * Open pairs that are decided together. A search costs nearly as much for one lane as for 64, but in many batches few
 * lanes are open, and those at different targets. Their sources are dealt out again, in the order of their least open
 * target, so that those of a pool share more. That takes a few steps for each target, and a sort. The scheme is ours.
 */
final class Pool {
    /** A batch with more open pairs than this for each target is a pool as it is. */
    private static final int WELL_SHARED = 4;

    /** The open pairs of one lane of a batch. */
    private static final class Row {
        final OpenPairs batch;
        final int lane;
        final IntStack positions = new IntStack();
        int leastTarget = Integer.MAX_VALUE;

        Row(OpenPairs batch, int lane) {
            this.batch = batch;
            this.lane = lane;
        }
    }

    final OpenPairs pairs;

    /** What deciding the pairs took. */
    long steps;

    /** Where each lane came from; empty if the pairs are a batch's own. */
    private final List<Row> rows;

    /** For the pairs of one row after another, their positions in the pool's targets. */
    private final IntStack positions = new IntStack();

    private Pool(OpenPairs batch) {
        pairs = batch;
        rows = List.of();
    }

    private Pool(List<Row> rows) {
        this.rows = rows;
        IntStack sources = new IntStack();
        IntStack targets = new IntStack();
        IntIntHashMap positionOfTarget = new IntIntHashMap();
        for (Row row : rows) {
            sources.push(row.batch.sources.get(row.lane));
            for (int i = 0; i < row.positions.size(); i++) {
                int target = row.batch.targets.get(row.positions.get(i));
                positions.push(positionOfTarget.getIfAbsentPut(target, targets.size()));
                if (positions.top() == targets.size()) {
                    targets.push(target);
                }
            }
        }
        pairs = OpenPairs.of(sources, targets, position -> 0);
        for (int lane = 0, at = 0; lane < rows.size(); lane++) {
            for (int end = at + rows.get(lane).positions.size(); at < end; at++) {
                pairs.open[positions.get(at)] |= 1L << lane;
            }
        }
    }

    /** Pools that together have the open pairs of some batches. */
    static List<Pool> of(List<OpenPairs> batches) {
        List<Pool> pools = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        for (OpenPairs batch : batches) {
            if (batches.size() == 1 || OpenPairs.count(batch.open) > (long) WELL_SHARED * batch.open.length) {
                pools.add(new Pool(batch));
            } else {
                addRows(batch, rows);
            }
        }
        rows.sort(Comparator.comparingInt(row -> row.leastTarget));
        for (int first = 0; first < rows.size(); first += Lanes.WIDTH) {
            pools.add(new Pool(rows.subList(first, Math.min(rows.size(), first + Lanes.WIDTH))));
        }
        return pools;
    }

    private static void addRows(OpenPairs batch, List<Row> rows) {
        Row[] ofLane = new Row[Lanes.WIDTH];
        for (int position = 0; position < batch.open.length; position++) {
            for (long rest = batch.open[position]; rest != 0; rest &= rest - 1) {
                int lane = Long.numberOfTrailingZeros(rest);
                if (ofLane[lane] == null) {
                    ofLane[lane] = new Row(batch, lane);
                    rows.add(ofLane[lane]);
                }
                ofLane[lane].positions.push(position);
                ofLane[lane].leastTarget = Math.min(ofLane[lane].leastTarget, batch.targets.get(position));
            }
        }
    }

    /** Tells the batches which of their pairs have been found certain. Pools share batches, so one at a time may do this. */
    void handBack() {
        for (int lane = 0, at = 0; lane < rows.size(); lane++) {
            Row row = rows.get(lane);
            for (int i = 0; i < row.positions.size(); i++) {
                row.batch.certain[row.positions.get(i)] |=
                        (pairs.certain[positions.get(at++)] >>> lane & 1) << row.lane;
            }
        }
    }
}
