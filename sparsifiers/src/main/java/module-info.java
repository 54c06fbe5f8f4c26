/**
 * The built-in sparsifiers. It exports nothing: {@link org.tvdist.spi.Sparsifiers} finds them by name.
 *
 * @provides org.tvdist.spi.Sparsifier
 */
// EJML and Commons Math have no descriptors.
@SuppressWarnings("requires-automatic")
module org.tvdist.sparsifiers {
    requires transitive org.tvdist.core;
    requires commons.math3;
    requires ejml.core;
    requires ejml.ddense;
    requires ojalgo;

    provides org.tvdist.spi.Sparsifier with
            org.tvdist.sparsifiers.Lewis,
            org.tvdist.sparsifiers.Lewis.WithoutStrata,
            org.tvdist.sparsifiers.PlainLewis,
            org.tvdist.sparsifiers.IndependentLewis.OnKernels,
            org.tvdist.sparsifiers.IndependentLewis.OnEjml,
            org.tvdist.sparsifiers.IndependentLewis.OnOjAlgo,
            org.tvdist.sparsifiers.IndependentLewis.OnCommonsMath,
            org.tvdist.sparsifiers.RootLeverage,
            org.tvdist.sparsifiers.CauchyBasis,
            org.tvdist.sparsifiers.SketchedLewis,
            org.tvdist.sparsifiers.Balanced,
            org.tvdist.sparsifiers.Uniform,
            org.tvdist.sparsifiers.Exact;
}
