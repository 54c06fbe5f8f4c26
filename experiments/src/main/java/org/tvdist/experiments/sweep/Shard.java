package org.tvdist.experiments.sweep;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tvdist.RefusalException;

/** Every {@code count}-th trial of a sweep. Shards are numbered from 1. */
public record Shard(int index, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    /** Returns the shard "i/N". Shard 0 is another name for shard N, so that job arrays may count from 0 or from 1. */
    public static Shard parse(String text) {
        Matcher parts = Pattern.compile("(\\d{1,9})/([1-9]\\d{0,8})").matcher(text.strip());
        if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
            throw new RefusalException("--shard must be i/N with i from 1 to N, not '" + text + "'");
        }
        return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    boolean holds(int trial) {
        return (trial + 1) % count == index % count;
    }
}
