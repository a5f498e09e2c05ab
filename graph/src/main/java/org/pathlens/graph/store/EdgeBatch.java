package org.pathlens.graph.store;

import java.util.Arrays;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.text.TextBytes;

/**
 * The edges of the plain lines in a block of text, with their names as ranges of its bytes. One thread fills it, and
 * then another stores it. It is used again for later blocks, and remembers what became of its labels, so that an
 * unwanted edge costs no more than its scan.
 */
public final class EdgeBatch {
    private static final int UNSEEN = -2;
    private static final int MAX_REMEMBERED_LABELS = 1 << 14;

    private final EdgeStore store;
    private final boolean keepsAllNodes;
    private NameTable labels;
    /** For each label of this batch, its number in the store, or that it is unwanted or unseen. */
    private final IntStack storedLabels;

    private byte[] bytes = {};
    private int line;
    private int size;
    private int stored;

    // One entry for each edge.
    private int[] lines;
    private int[] edgeLabels;
    // One entry for each end of an edge, and two in the ranges.
    private long[] keys;
    private int[] numbers;
    private int[] ranges;

    EdgeBatch(EdgeStore store) {
        this(store, new NameTable(), new IntStack(), 64);
    }

    /** Makes an empty batch that knows the labels of another, and has as much room. */
    EdgeBatch(EdgeBatch model) {
        this(model.store, new NameTable(model.labels), IntStack.of(model.storedLabels.toArray()), model.lines.length);
    }

    private EdgeBatch(EdgeStore store, NameTable labels, IntStack storedLabels, int capacity) {
        this.store = store;
        this.keepsAllNodes = store.keepsAllNodes();
        this.labels = labels;
        this.storedLabels = storedLabels;
        lines = new int[capacity];
        edgeLabels = new int[capacity];
        keys = new long[2 * capacity];
        numbers = new int[2 * capacity];
        ranges = new int[4 * capacity];
    }

    /** Adds the edge of the line that is being scanned, by where each of its three names starts and ends. */
    public void edge(int sourceFrom, int sourceTo, int labelFrom, int labelTo, int targetFrom, int targetTo) {
        long key = NameTable.key(bytes, labelFrom, labelTo);
        int label = labels.find(key, bytes, labelFrom, labelTo);
        if (label < 0) {
            label = labels.add(key, bytes, labelFrom, labelTo);
            storedLabels.push(UNSEEN);
        }
        if (isSkipped(label)) {
            return;
        }
        if (size == lines.length) {
            grow();
        }
        lines[size] = line;
        edgeLabels[size] = label;
        setEnd(2 * size, sourceFrom, sourceTo);
        setEnd(2 * size + 1, targetFrom, targetTo);
        size++;
    }

    private boolean isSkipped(int label) {
        return !keepsAllNodes && storedLabels.get(label) == EdgeStore.UNWANTED;
    }

    private void setEnd(int end, int from, int to) {
        keys[end] = NameTable.key(bytes, from, to);
        ranges[2 * end] = from;
        ranges[2 * end + 1] = to;
    }

    private void grow() {
        lines = Arrays.copyOf(lines, 2 * size);
        edgeLabels = Arrays.copyOf(edgeLabels, 2 * size);
        keys = Arrays.copyOf(keys, 4 * size);
        numbers = new int[4 * size];
        ranges = Arrays.copyOf(ranges, 8 * size);
    }

    void start(byte[] block) {
        bytes = block;
        size = 0;
        stored = 0;
        if (labels.size() > MAX_REMEMBERED_LABELS) {
            labels = new NameTable();
            storedLabels.truncate(0);
        }
    }

    /** Says which line of the block is scanned next. */
    void atLine(int index) {
        line = index;
    }

    /**
     * Stores the edges of the block's lines from one index up to another, and forgets those of earlier lines.
     *
     * @param firstLine the number of the block's first line in its file
     */
    void store(int fromLine, int toLine, LineLoader.Labels meaning, long firstLine) {
        while (stored < size && lines[stored] < fromLine) {
            stored++;
        }
        while (stored < size && lines[stored] < toLine) {
            int label = edgeLabels[stored];
            if (storedLabels.get(label) == UNSEEN) {
                String name = meaning.meet(labels.name(label), TextBytes.lineNumber(firstLine + lines[stored]));
                storedLabels.set(label, store.labelNumber(name));
            }
            int first = stored;
            int end = takeKnown(toLine);
            store.growingNodes().addAll(keys, bytes, ranges, 2 * first, 2 * end, numbers);
            addEdges(first, end);
        }
    }

    /** Goes on to a line or an unseen label, moves the edges that are not skipped together, and returns their end. */
    private int takeKnown(int toLine) {
        int end = stored;
        int edge = stored;
        for (; edge < size && lines[edge] < toLine && storedLabels.get(edgeLabels[edge]) != UNSEEN; edge++) {
            if (!isSkipped(edgeLabels[edge])) {
                if (end != edge) {
                    edgeLabels[end] = edgeLabels[edge];
                    System.arraycopy(keys, 2 * edge, keys, 2 * end, 2);
                    System.arraycopy(ranges, 4 * edge, ranges, 4 * end, 4);
                }
                end++;
            }
        }
        stored = edge;
        return end;
    }

    private void addEdges(int first, int end) {
        for (int edge = first; edge < end; edge++) {
            store.addEdge(numbers[2 * edge], storedLabels.get(edgeLabels[edge]), numbers[2 * edge + 1]);
        }
    }
}
