package org.tvdist.formats;

import java.util.Arrays;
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
    MPLUS,
    POLCA,
    BIF,
    HUGIN,
    UAI,
    PSDD,
    TRANSITION_MATRIX,
    LATENT_CLASS_TABLE;

    private static final int SNIFFED = 1 << 16;

    /**
     * Returns the text's format. A table of latent classes is the last resort, and its reader explains a file that is
     * none of these.
     */
    static Format of(String text) {
        String head = text.substring(0, Math.min(text.length(), SNIFFED)).stripLeading();
        if (!JSON.recognises(head, text) && !ClassTableReader.recognises(head)) {
            ForeignFormats.refuse(head);
        }
        return Arrays.stream(values())
                .filter(format -> format.recognises(head, text))
                .findFirst()
                .orElseThrow();
    }

    private boolean recognises(String head, String text) {
        return switch (this) {
            case JSON -> JsonValue.recognises(head);
            case XMLBIF -> XmlElement.root(head).equals("bif");
            case XDSL -> XmlElement.root(head).equals("smile");
            case MPLUS -> MplusReader.recognises(head);
            case POLCA -> PolcaReader.recognises(head);
            case BIF -> BifReader.recognises(head);
            case HUGIN -> HuginReader.recognises(head);
            case UAI -> UaiReader.recognises(head);
            case PSDD -> PsddReader.recognises(head);
            case TRANSITION_MATRIX -> !ClassTableReader.recognises(head) && MatrixReader.recognises(text);
            case LATENT_CLASS_TABLE -> true;
        };
    }

    Model read(String text, ReadContext context) {
        return switch (this) {
            case JSON -> new JsonModelReader(context).read(JsonValue.parse(text));
            case XMLBIF -> XmlBifReader.read(XmlElement.parse(text), context);
            case XDSL -> XdslReader.read(text, context);
            case MPLUS -> MplusReader.read(text, context);
            case POLCA -> PolcaReader.read(text, context);
            case BIF -> BifReader.read(text, context);
            case HUGIN -> HuginReader.read(text, context);
            case UAI -> UaiReader.read(text, context);
            case PSDD -> PsddReader.read(text);
            case TRANSITION_MATRIX -> MatrixReader.read(text, context);
            case LATENT_CLASS_TABLE -> ClassTableReader.read(text, context);
        };
    }
}
