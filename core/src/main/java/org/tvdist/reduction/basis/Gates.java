package org.tvdist.reduction.basis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tvdist.circuit.VTree;
import org.tvdist.layout.CommonTree;
import org.tvdist.layout.Layer;
import org.tvdist.numeric.Precision;
import org.tvdist.work.Counter;

/**
 * Both models' tables and gates in working precision. A node's features are written as φ·C, where φ is well conditioned.
 * The coefficients C stay in working precision, one vector for each feature, P's first. Coresets hold only φ.
 *
 * @param <V> a vector in working precision
 */
public final class Gates<V> {
    /** The roundings of a weight and of a leaf's entry, on their way into working precision. */
    private static final int PARAMETER_ROUNDINGS = 20;

    private final Precision<V> precision;
    private final CommonTree common;
    private final VTree tree;
    private final List<List<Layer>> layers;

    /** Each model's last gate. The steps of a chain share theirs. */
    private final Map<Integer, GateProduct<V>> products = new HashMap<>();

    public Gates(Precision<V> precision, CommonTree common) {
        this.precision = precision;
        this.common = common;
        tree = common.tree();
        layers = common.layers(precision.digits());
    }

    public Precision<V> precision() {
        return precision;
    }

    public CommonTree common() {
        return common;
    }

    public int symbols(int leaf) {
        return ((Layer.Tables) layers.get(0).get(leaf)).features().get(0).size();
    }

    /** Returns each feature of a leaf, as a column over its symbols. */
    public List<V> tables(int leaf) {
        List<V> columns = new ArrayList<>();
        for (List<Layer> model : layers) {
            ((Layer.Tables) model.get(leaf)).features().forEach(feature -> columns.add(precision.of(feature)));
        }
        Counter.add(precision.conversionWork(), (double) symbols(leaf) * columns.size());
        return columns;
    }

    /** Returns each feature of an inner node, as a column over the pairs of a left and a right direction. */
    public List<V> push(int node, List<V> left, int leftRank, List<V> right, int rightRank) {
        List<V> columns = new ArrayList<>();
        for (int model = 0; model < 2; model++) {
            Layer.Bilinear gate = (Layer.Bilinear) layers.get(model).get(node);
            GateProduct<V> product = products.get(model);
            if (product == null || !product.serves(gate)) {
                product = new GateProduct<>(precision, gate);
                products.put(model, product);
            }
            columns.addAll(product.apply(
                    ofModel(model, tree.left(node), left),
                    leftRank,
                    ofModel(model, tree.right(node), right),
                    rightRank));
        }
        return columns;
    }

    private List<V> ofModel(int model, int node, List<V> features) {
        int widthOfP = layers.get(0).get(node).width();
        return model == 0 ? features.subList(0, widthOfP) : features.subList(widthOfP, features.size());
    }

    /** Returns how far the rounding of the last push may move a feature. Each of its terms adds one rounding. */
    public double pushError(int length) {
        int mostTerms = products.values().stream()
                .mapToInt(GateProduct::mostTerms)
                .max()
                .orElseThrow();
        return (mostTerms + PARAMETER_ROUNDINGS) * precision.featureError(length);
    }
}
