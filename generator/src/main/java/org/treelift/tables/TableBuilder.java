package org.treelift.tables;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.treelift.budget.Budget;

/** Fills the tables of all bags on all threads, and gives up before they outgrow a limit. */
public final class TableBuilder {
    /** Tables may be this much larger before unsupported tuples are deleted than the LP may be. */
    private static final int HEADROOM = 3;

    private static final long MIN_CAPACITY = 1_000_000;
    /** Where the tables are not known to fit, the search for them may take this much effort per tuple of capacity. */
    private static final int EFFORT_PER_TUPLE = 50;

    private static final int TUPLES_PER_SLICE = 50_000;
    private static final int MAX_BAG = 2000;
    private static final int MAX_SLICES = 64;
    private static final int PROBES = 20_000;
    private static final int REPORT_EVERY = 1 << 16;

    /** The tables do not fit. {@code tuples} estimates their size, and is infinite if only the search was too long. */
    public static final class Overflow extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final double tuples;

        public Overflow(double tuples) {
            super("too many tuples", null, false, false);
            this.tuples = tuples;
        }

        public double tuples() {
            return tuples;
        }
    }

    private record Task(int bag, int slice) {}

    private final Budget budget;
    private final double capacity;
    private final Enumerator.Estimate expected;
    private final double maxEffort;
    private final AtomicLong tuples = new AtomicLong();
    private final AtomicLong spent = new AtomicLong();
    private final AtomicLong bytes = new AtomicLong();

    private TableBuilder(List<Schedule> schedules, Budget budget) {
        this.budget = budget;
        this.capacity = Math.max(MIN_CAPACITY, (double) HEADROOM * budget.maxColumns());
        double most = schedules.stream().mapToDouble(Schedule::maxTuples).sum();
        this.expected = most <= capacity ? new Enumerator.Estimate(most, 0) : estimate(schedules);
        this.maxEffort =
                most <= capacity ? Double.POSITIVE_INFINITY : EFFORT_PER_TUPLE * Math.max(capacity, 4.0 * MIN_CAPACITY);
    }

    /** One table per schedule, the same at any number of threads. Throws {@link Overflow}. */
    public static List<Table> build(List<Schedule> schedules, Budget budget) {
        for (Schedule schedule : schedules) {
            if (schedule.cells().size() > MAX_BAG
                    || schedule.cells().stream().anyMatch(cells -> cells.count() == Cells.TOO_MANY)) {
                throw new Overflow(Double.POSITIVE_INFINITY);
            }
        }
        return new TableBuilder(schedules, budget).fill(schedules);
    }

    private Enumerator.Estimate estimate(List<Schedule> schedules) {
        SplittableRandom random = new SplittableRandom(0);
        int probes = Math.max(16, PROBES / schedules.size());
        double sum = 0;
        double effort = 0;
        for (Schedule schedule : schedules) {
            budget.check();
            Enumerator enumerator = new Enumerator(schedule);
            for (int probe = 0; probe < probes && sum <= 1e6 * capacity; probe++) {
                Enumerator.Estimate estimate = enumerator.probe(random);
                sum += estimate.tuples() / probes;
                effort += estimate.effort() / probes;
            }
        }
        return new Enumerator.Estimate(sum, effort);
    }

    private List<Table> fill(List<Schedule> schedules) {
        if (expected.tuples() > 2 * capacity || expected.effort() > 2 * maxEffort) {
            throw new Overflow(expected.tuples());
        }
        Slice[][] slices =
                schedules.stream().map(schedule -> new Slice[slices(schedule)]).toArray(Slice[][]::new);
        List<Task> tasks = IntStream.range(0, slices.length)
                .boxed()
                .flatMap(bag -> IntStream.range(0, slices[bag].length).mapToObj(slice -> new Task(bag, slice)))
                .toList();
        budget.forEach(tasks.size(), (index, worker) -> {
            Task task = tasks.get(index);
            // Made by the thread that fills it: neighbours in memory would fight over a cache line.
            Slice slice = new Slice(schedules.get(task.bag()));
            slice.fill(task.slice(), slices[task.bag()].length);
            slices[task.bag()][task.slice()] = slice;
        });
        Table[] tables = new Table[slices.length];
        budget.forEach(tables.length, (bag, worker) -> tables[bag] = join(schedules.get(bag), List.of(slices[bag])));
        return List.of(tables);
    }

    private static int slices(Schedule schedule) {
        int first = schedule.order().length == 0
                ? 1
                : schedule.cells().get(schedule.order()[0]).count();
        return (int) Math.min(Math.min(first, MAX_SLICES), 1 + schedule.maxTuples() / TUPLES_PER_SLICE);
    }

    private static Table join(Schedule schedule, List<Slice> slices) {
        int arity = schedule.order().length;
        int size = slices.stream().mapToInt(slice -> slice.size).sum();
        Table table = new Table(schedule.bag().variables(), new int[Math.multiplyExact(size, arity)], new double[size]);
        int next = 0;
        for (Slice slice : slices) {
            System.arraycopy(slice.cells, 0, table.cells(), next * arity, slice.size * arity);
            System.arraycopy(slice.costs, 0, table.costs(), next, slice.size);
            next += slice.size;
            slice.resize(0);
        }
        return table;
    }

    /** A share of one bag's table. */
    private final class Slice implements Enumerator.Sink {
        private final Schedule schedule;
        private int[] cells = new int[0];
        private double[] costs = new double[0];
        private int size;
        private int reportedSize;
        private int unreportedEffort;

        Slice(Schedule schedule) {
            this.schedule = schedule;
        }

        void fill(int index, int count) {
            new Enumerator(schedule).run(index, count, this);
            report();
        }

        @Override
        public void accept(int[] tuple, double cost) {
            if (size == costs.length) {
                resize(size + size / 2 + 16);
            }
            System.arraycopy(tuple, 0, cells, size * tuple.length, tuple.length);
            costs[size++] = cost;
        }

        @Override
        public void step(int effort) {
            unreportedEffort += effort;
            if (unreportedEffort >= REPORT_EVERY) {
                report();
            }
        }

        void resize(int length) {
            cells = Arrays.copyOf(cells, length * schedule.order().length);
            costs = Arrays.copyOf(costs, length);
        }

        private void report() {
            budget.check();
            int arity = schedule.order().length;
            long added = (long) size - reportedSize;
            // A table is copied once, and its keys take about as much again.
            long memory = bytes.addAndGet(3 * added * ((long) Integer.BYTES * arity + Double.BYTES));
            long all = tuples.addAndGet(added);
            if (all > capacity || memory > Runtime.getRuntime().maxMemory() || (long) size * arity > 1 << 30) {
                throw new Overflow(Math.max(expected.tuples(), (double) all));
            }
            if (spent.addAndGet(unreportedEffort) > maxEffort) {
                throw new Overflow(Double.POSITIVE_INFINITY);
            }
            reportedSize = size;
            unreportedEffort = 0;
        }
    }
}
