package org.pathlens.graph.store;

/**
 * The fast path of a file format: it takes the <i>plain</i> lines, whose names stand in them byte for byte and which
 * need no warning. It sees each line alone, on any thread and ahead of the lines before it, so it must have no effect
 * but on the batch. It may rewrite a plain line in place only if its reader takes all plain lines in bulk. Only
 * one thread uses an instance at a time.
 */
public interface LineScanner {
    /** The result for a line that is left to the format's careful reader. */
    int ODD = -1;

    /**
     * Scans the line at a start. It is UTF-8 and has a line end, behind which eight more bytes can be read.
     *
     * @return the start of the next line, after adding this one's edge to the batch if it has one; or else {@link #ODD},
     *     without having added any
     */
    int scan(byte[] bytes, int start, EdgeBatch batch);
}
