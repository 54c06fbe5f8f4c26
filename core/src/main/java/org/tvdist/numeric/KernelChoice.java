package org.tvdist.numeric;

/** Chooses the kernels once, without touching a Vector API class unless its module is there. */
final class KernelChoice {
    static final Kernels BEST = choose();

    private KernelChoice() {}

    private static Kernels choose() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
            Kernels vector = VectorKernels.create();
            if (vector.lanes() >= 2) {
                return vector;
            }
        }
        return new ScalarKernels();
    }
}
