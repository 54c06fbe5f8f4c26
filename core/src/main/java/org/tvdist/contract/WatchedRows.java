package org.tvdist.contract;

import org.tvdist.spi.Rows;

/** Rows with siblings and perhaps a certificate, which run a listener after every read. */
record WatchedRows(Rows plain, int siblings, double lewisConstant, Runnable listener) implements Rows {
    @Override
    public int count() {
        int count = plain.count();
        listener.run();
        return count;
    }

    @Override
    public int columns() {
        return plain.columns();
    }

    @Override
    public double get(int row, int column) {
        double entry = plain.get(row, column);
        listener.run();
        return entry;
    }

    @Override
    public void norms(double[] out) {
        plain.norms(out);
        listener.run();
    }
}
