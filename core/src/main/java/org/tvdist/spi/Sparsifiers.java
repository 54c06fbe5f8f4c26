package org.tvdist.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import org.tvdist.RefusalException;

/** Finds the sparsifiers on the class path, or under the thread's context class loader. */
public final class Sparsifiers {
    private Sparsifiers() {}

    /** Returns all of them. Two with one name are refused. */
    public static List<Sparsifier> all() {
        Map<String, Sparsifier> found = new LinkedHashMap<>();
        try {
            for (Sparsifier sparsifier : ServiceLoader.load(Sparsifier.class)) {
                if (found.put(sparsifier.name(), sparsifier) != null) {
                    throw new RefusalException("two sparsifiers are named '" + sparsifier.name() + "'");
                }
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new RefusalException("a sparsifier cannot be loaded: " + e.getMessage(), e);
        }
        return List.copyOf(found.values());
    }

    /** Returns the one with this name, or refuses with the names that exist. */
    public static Sparsifier named(String name) {
        StringJoiner names = new StringJoiner(", ", "choose from ", "");
        names.setEmptyValue("put tvdist-sparsifiers on the class path");
        for (Sparsifier sparsifier : all()) {
            if (sparsifier.name().equalsIgnoreCase(name.strip())) {
                return sparsifier;
            }
            names.add(sparsifier.name());
        }
        throw new RefusalException("unknown sparsifier '" + name + "'; " + names);
    }
}
