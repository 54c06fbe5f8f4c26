package org.tvdist.cli.output;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.tvdist.Guarantee;
import org.tvdist.Labels;
import org.tvdist.Method;
import org.tvdist.Schedule;

/** Rewrites the library's messages, which name an option as a Java caller sets it, with the flags of the command line. */
public final class Flags {
    /** A setter of {@code Options} or {@code ModelReader}, perhaps with its argument. */
    private static final Pattern SETTER =
            Pattern.compile("\\b(?:Options|ModelReader)\\.with([A-Z]\\w*)(?:\\((?:Match\\.|\")([\\w-]+)\"?\\))?");

    /** The flags that are not their setter's name in lower case, with hyphens. */
    private static final Map<String, String> IRREGULAR =
            Map.of("VariableMatch", "match-variables", "StateMatch", "match-states");

    private Flags() {}

    /** Returns the message as the command line shows it. */
    public static String in(String message) {
        String text = SETTER.matcher(message)
                .replaceAll(setter -> flag(setter.group(1))
                        + (setter.group(2) == null ? "" : " " + setter.group(2).toLowerCase(Locale.ROOT)));
        for (Enum<?>[] constants : List.<Enum<?>[]>of(Method.values(), Schedule.values(), Guarantee.values())) {
            for (Enum<?> constant : constants) {
                String type = constant.getDeclaringClass().getSimpleName();
                text = text.replace(type + "." + constant.name(), flag(type) + " " + Labels.of(constant));
            }
        }
        return text.replace("TotalVariation.between", "tvd distance").replace("with -Xmx", "with JAVA_OPTS=-Xmx");
    }

    private static String flag(String option) {
        return "--"
                + IRREGULAR.getOrDefault(
                        option, option.replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT));
    }
}
