package org.tvdist.reduction.pass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.tvdist.matrix.Block;

/** Drawn pairs and their second moments, against plain sums over a random join. */
class PairProperties {
    private record Join(Block left, double[] ofLeft, Block right, double[] ofRight, double[] core, int rank) {
        static Join of(Random random) {
            Block left = rows(random);
            Block right = rows(random);
            int rank = 1 + random.nextInt(6);
            return new Join(
                    left,
                    random.doubles(left.count(), 0.1, 1).toArray(),
                    right,
                    random.doubles(right.count(), 0.1, 1).toArray(),
                    random.doubles((long) rank * left.columns() * right.columns(), -1, 1)
                            .toArray(),
                    rank);
        }

        private static Block rows(Random random) {
            int columns = 1 + random.nextInt(5);
            return Block.ofRows(
                    random.doubles(columns * (1L + random.nextInt(40)), -1, 1).toArray(), columns);
        }

        RealVector row(int i, int j) {
            RealVector row = new ArrayRealVector(rank);
            for (int at = 0; at < core.length; at++) {
                int r = at % right.columns();
                int l = at / right.columns() % left.columns();
                row.addToEntry(at / right.columns() / left.columns(), core[at] * left.get(i, l) * right.get(j, r));
            }
            return row;
        }

        double chance(int i, int j) {
            return ofLeft[i]
                    * ofRight[j]
                    / Arrays.stream(ofLeft).sum()
                    / Arrays.stream(ofRight).sum();
        }
    }

    /** A right row has from no pair to several panels of them. */
    @Property(seed = "1", tries = 40)
    void aDrawnPairIsItsRowsProductOverItsChance(@ForAll long seed) {
        Random random = new Random(seed);
        Join join = Join.of(random);
        int pairs = 1 + random.nextInt(150);
        Pairing pairing = new Pairing();
        pairing.takeAll(join.left, join.right);
        pairing.draw(join.ofLeft, join.ofRight, pairs, false, random);
        Block formed = pairing.form(join.core);
        assertThat(formed.count()).isEqualTo(pairs);
        double total = 0;
        for (int pair = 0; pair < pairs; pair++) {
            int i = pairing.left(pair);
            int j = pairing.right(pair);
            RealVector expected = join.row(i, j).mapDivide(pairs * join.chance(i, j));
            double[] row = new double[join.rank];
            formed.copyRow(pair, row, 0);
            assertThat(row).containsExactly(expected.toArray(), within(1e-9));
            total += expected.getL1Norm();
        }
        // Spare lanes hold nothing.
        assertThat(formed.absoluteSum()).isCloseTo(total, within(1e-7));
    }

    @Property(seed = "2", tries = 40)
    void theLargestSecondMomentIsBoundedClosely(@ForAll long seed) {
        Join join = Join.of(new Random(seed));
        RealMatrix moments = MatrixUtils.createRealMatrix(join.rank, join.rank);
        for (int i = 0; i < join.left.count(); i++) {
            for (int j = 0; j < join.right.count(); j++) {
                RealVector row = join.row(i, j);
                moments = moments.add(row.outerProduct(row).scalarMultiply(1 / join.chance(i, j)));
            }
        }
        double largest = new SingularValueDecomposition(moments).getNorm();
        assertThat(PairMoments.of(join.left, join.ofLeft, join.right, join.ofRight)
                        .largest(join.core))
                .isBetween((1 - 1e-12) * largest, 1.03 * largest);
    }
}
