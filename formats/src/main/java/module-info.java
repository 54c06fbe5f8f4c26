/** Reads and writes model files. Start at {@link org.tvdist.formats.ModelFile}. */
// The qualified export names modules that are built after this one.
@SuppressWarnings("module")
module org.tvdist.formats {
    requires transitive org.tvdist.core;
    requires com.fasterxml.jackson.core;
    requires com.github.albfernandez.juniversalchardet;
    requires java.xml;
    requires org.apache.commons.csv;

    exports org.tvdist.formats;
    exports org.tvdist.formats.text to
            org.tvdist.experiments,
            org.tvdist.reports,
            org.tvdist.cli;
}
