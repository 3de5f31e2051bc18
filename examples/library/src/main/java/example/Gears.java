package example;

import java.math.BigInteger;
import java.util.List;
import org.treelift.Settings;
import org.treelift.Treelift;
import org.treelift.problem.Oracle;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.solution.Answer;

/** Sizes a train of gears. Two that mesh wear evenly if their numbers of teeth have no common factor. */
public final class Gears {
    public static void main(String[] args) {
        Oracle coprime = teeth ->
                BigInteger.valueOf(teeth[0]).gcd(BigInteger.valueOf(teeth[1])).equals(BigInteger.ONE);

        int[] ideal = {20, 30, 45, 36, 24};
        ProblemBuilder train = Problem.builder("gears");
        Polynomial error = Polynomial.ZERO;
        Polynomial previous = null;
        for (int k = 0; k < ideal.length; k++) {
            Polynomial gear = train.integer("teeth" + k, ideal[k] - 4, ideal[k] + 4);
            error = error.plus(gear.plus(-ideal[k]).pow(2));
            if (previous != null) {
                train.oracle("mesh" + k, List.of(previous, gear), coprime);
            }
            previous = gear;
        }

        Answer answer = Treelift.solve(train.minimize(error).build(), Settings.defaults());
        System.out.println(answer.status() + " " + answer.objective());
        System.out.println(answer.values());
    }
}
