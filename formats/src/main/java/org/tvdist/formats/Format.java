package org.tvdist.formats;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.tvdist.formats.chain.ChromHmmReader;
import org.tvdist.formats.chain.MatrixReader;
import org.tvdist.formats.circuit.PsddReader;
import org.tvdist.formats.json.JsonModelReader;
import org.tvdist.formats.latent.ClassTableReader;
import org.tvdist.formats.latent.MplusReader;
import org.tvdist.formats.latent.PolcaReader;
import org.tvdist.formats.network.BifReader;
import org.tvdist.formats.network.HuginReader;
import org.tvdist.formats.network.UaiReader;
import org.tvdist.formats.network.XdslReader;
import org.tvdist.formats.network.XmlBifReader;
import org.tvdist.formats.parse.ForeignFormats;
import org.tvdist.formats.parse.JsonValue;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.parse.XmlElement;
import org.tvdist.model.Model;

/** The formats that are read, and how each is told from the others. */
enum Format {
    JSON,
    XMLBIF,
    XDSL,
    CHROMHMM,
    MPLUS,
    POLCA,
    BIF,
    HUGIN,
    UAI,
    PSDD,
    TRANSITION_MATRIX,
    LATENT_CLASS_TABLE;

    private static final int SNIFFED = 1 << 16;

    /** A text's format, with what reads its model. */
    record Recognised(Format format, Function<ReadContext, Model> reader) {}

    /**
     * Returns the text's format. A table of latent classes is the last resort, and its reader explains a file that is
     * none of these.
     */
    static Recognised of(String text) {
        String head = text.substring(0, Math.min(text.length(), SNIFFED)).stripLeading();
        if (!JsonValue.recognises(head) && !ClassTableReader.recognises(head)) {
            ForeignFormats.refuse(head);
        }
        return Arrays.stream(values())
                .flatMap(format -> format.reader(head, text).map(reader -> new Recognised(format, reader)).stream())
                .findFirst()
                .orElseThrow();
    }

    /** Returns what reads the text, if it has this format. */
    private Optional<Function<ReadContext, Model>> reader(String head, String text) {
        return switch (this) {
            case JSON ->
                when(JsonValue.recognises(head), context -> new JsonModelReader(context).read(JsonValue.parse(text)));
            case XMLBIF ->
                when(
                        XmlElement.root(head).equals("bif"),
                        context -> XmlBifReader.read(XmlElement.parse(text), context));
            case XDSL -> when(XmlElement.root(head).equals("smile"), context -> XdslReader.read(text, context));
            case CHROMHMM -> when(ChromHmmReader.recognises(head), context -> ChromHmmReader.read(text, context));
            case MPLUS -> when(MplusReader.recognises(head), context -> MplusReader.read(text, context));
            case POLCA -> when(PolcaReader.recognises(head), context -> PolcaReader.read(text, context));
            case BIF -> when(BifReader.recognises(head), context -> BifReader.read(text, context));
            case HUGIN -> when(HuginReader.recognises(head), context -> HuginReader.read(text, context));
            case UAI -> when(UaiReader.recognises(head), context -> UaiReader.read(text, context));
            case PSDD -> when(PsddReader.recognises(head), context -> PsddReader.read(text));
            case TRANSITION_MATRIX -> ClassTableReader.recognises(head) ? Optional.empty() : MatrixReader.of(text);
            case LATENT_CLASS_TABLE -> Optional.of(context -> ClassTableReader.read(text, context));
        };
    }

    private static Optional<Function<ReadContext, Model>> when(
            boolean isRecognised, Function<ReadContext, Model> reader) {
        return isRecognised ? Optional.of(reader) : Optional.empty();
    }
}
