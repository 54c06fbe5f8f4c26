package org.tvdist;

import java.util.List;

/** Collects what a job announces. */
public final class Notices {
    private Notices() {}

    public static Progress into(List<String> notices) {
        return new Progress() {
            @Override
            public void report(String stage, long done, long total) {}

            @Override
            public void notice(String message) {
                notices.add(message);
            }
        };
    }
}
