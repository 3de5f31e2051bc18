package org.treelift.checker;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.treelift.checker.Checker.Move;
import org.treelift.checker.Constraint.Row;

/** The steps that make and use a {@link Cover}. None of them takes a point in question out of any cover. */
record CoverSteps(Checker checker, Input input, Citations citations) {
    private void learn(int number, Cover cover) {
        citations.add(number, cover, cover.goal, cover.box);
    }

    void cover() {
        Cover cover = new Cover(checker.current.goal, checker.current.box);
        cover.add(checker.current);
        learn(input.count(), cover);
    }

    void part() {
        learn(input.count(), citations.cover(input.count()).part(input.variable(), input.real(), input.real()));
    }

    void fork() {
        learn(input.count(), citations.cite(Cover.class).part(checker.current.box));
    }

    void own() {
        int number = input.count();
        checker.current = checker.begin(number, citations.cover(input.count()).own(checker.current));
    }

    /** Replaces the current case by its parts in the members of a cover. Each that has a part is named, with a number for that. */
    void spread() {
        Case current = checker.current;
        Cover cover = citations.cite(Cover.class);
        Map<Case, Integer> numbers = new HashMap<>();
        input.list(() -> numbers.put(checker.namedCase(), input.count()));
        for (Case member : cover.members()) {
            Box common = current.box.meet(member.box);
            if (common != null) {
                Case part = checker.begin(Checker.known(numbers.get(member)), current.part(common));
                List.copyOf(current.covers).forEach(each -> each.add(part));
            }
        }
        List.copyOf(current.covers).forEach(each -> each.remove(current));
    }

    /** Ends that every member of a cover keeps to hold for any case within that cover. */
    void hull() {
        int number = input.count();
        List<Case> members = citations.cover(number).members();
        List<Move> moves = checker.moves();
        for (Move move : moves) {
            for (Case member : members) {
                Interval range = member.box.range(move.variable()).times(move.sign());
                Refusal.unless(range.lower() >= move.sign() * move.end(), "a case of the cover reaches beyond an end");
            }
        }
        for (int count = input.count(); count > 0; count--) {
            checker.current = checker.namedCase();
            citations.cite(number, Cover.class);
            moves.forEach(checker::make);
        }
    }

    /** A row that follows in every member of a cover holds in its box. */
    void gather() {
        int number = input.count();
        Cover cover = citations.cover(input.count());
        Row row = new Row(input.number(), input.plain(), Value.NO_UPPER);
        Set<Case> open = new HashSet<>(cover.members());
        for (int count = input.count(); count > 0; count--) {
            Case member = checker.namedCase();
            Box box = member.box;
            for (int j : row.body().places().keySet()) {
                Interval range = box.range(j)
                        .within(cover.box.range(j).lower(), cover.box.range(j).upper());
                box = range.isEmpty() || range.holds(box.range(j)) ? box : box.with(j, range);
            }
            checker.current = new Case(member.goal, box, box, member.floor);
            Refusal.unless(
                    citations.sum().proves(new Factor.Slack(row.body(), 1, row.lower()), box),
                    "the sum does not give the row in one of the cases");
            open.remove(member);
        }
        Refusal.unless(open.isEmpty(), "a case of the cover is missing");
        citations.add(number, row, cover.goal, cover.box);
    }
}
