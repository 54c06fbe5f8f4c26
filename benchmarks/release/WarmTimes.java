import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.Schedule;
import org.tvdist.TotalVariation;
import org.tvdist.formats.ModelFile;
import org.tvdist.model.Model;

/**
 * Times domain reduction for {@code warm-ratios}. It uses only the released API, so it runs on any build.
 *
 * <p>Each line of input names two files, a schedule, an epsilon, the threads and a seed, with tabs between. The answer is
 * a line with the seconds of that estimate, and those that the JIT compiler worked meanwhile.
 */
final class WarmTimes {
    private WarmTimes() {}

    public static void main(String[] arguments) throws IOException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        String read = "";
        Model p = null;
        Model q = null;
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            String[] fields = line.split("\t");
            if (!fields[0].equals(read)) {
                read = fields[0];
                p = ModelFile.read(Path.of(fields[0])).model();
                q = ModelFile.read(Path.of(fields[1])).model();
            }
            Options options = Options.defaults()
                    .withMethod(Method.REDUCTION)
                    .withSchedule(Schedule.valueOf(fields[2].toUpperCase(Locale.ROOT)))
                    .withEpsilon(Double.parseDouble(fields[3]))
                    .withThreads(Integer.parseInt(fields[4]))
                    .withSeed(Long.parseLong(fields[5]));
            long compiled = compiler.getTotalCompilationTime();
            double seconds = TotalVariation.between(p, q, options).seconds();
            System.out.println(seconds + " " + (compiler.getTotalCompilationTime() - compiled) / 1000.0);
        }
    }
}
