package org.treelift.format.text;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.treelift.budget.Budget;

/** Lets several threads write the numbered pieces of one file, which receives them in order. */
public final class OrderedOutput {
    /** More threads than this would only wait for the file. */
    private static final int MAX_THREADS = 4;

    private static final int BUFFER_BYTES = 1 << 20;

    private final OutputStream target;
    private int turn;
    private boolean broken;

    private OrderedOutput(OutputStream target) {
        this.target = target;
    }

    /**
     * Writes pieces 0 to {@code pieces} − 1.
     *
     * @param writers given a thread's own stream, returns what writes any one piece to it
     */
    public static void write(
            OutputStream target, int pieces, int threads, Function<OutputStream, IntConsumer> writers) {
        OrderedOutput relay = new OrderedOutput(target);
        Leg[] legs = new Leg[Math.min(threads, MAX_THREADS)];
        Budget.ofThreads(legs.length).forEach(pieces, (piece, worker) -> {
            try {
                if (legs[worker] == null) {
                    legs[worker] = relay.new Leg(writers);
                }
                legs[worker].run(piece);
            } catch (RuntimeException | Error e) {
                relay.abandon();
                throw e;
            }
        });
    }

    /** False if another piece has failed. Its thread reports why, and the rest is thrown away. */
    private synchronized boolean await(int piece) throws InterruptedIOException {
        try {
            while (turn != piece && !broken) {
                wait();
            }
            return !broken;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    private synchronized void pass() {
        turn++;
        notifyAll();
    }

    private synchronized void abandon() {
        broken = true;
        notifyAll();
    }

    /** One thread's stream. It holds a piece back until its turn, and waits for that if the piece outgrows it. */
    private final class Leg extends OutputStream {
        private final byte[] buffer = new byte[BUFFER_BYTES];
        private final IntConsumer writer;
        private int length;
        private int piece;

        Leg(Function<OutputStream, IntConsumer> writers) {
            writer = writers.apply(this);
        }

        void run(int next) {
            piece = next;
            writer.accept(next);
            try {
                drain();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            pass();
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
            for (int done = 0; done < count; ) {
                if (length == buffer.length) {
                    drain();
                }
                int part = Math.min(count - done, buffer.length - length);
                System.arraycopy(bytes, offset + done, buffer, length, part);
                length += part;
                done += part;
            }
        }

        private void drain() throws IOException {
            if (await(piece)) {
                target.write(buffer, 0, length);
            }
            length = 0;
        }
    }
}
