package org.tvdist.formats.parse;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.tvdist.RefusalException;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/**
 * An element of an XML file, with names in lower case. Nothing outside the file is loaded, and entities are bounded.
 *
 * @param characters the text that stands directly in it
 */
public record XmlElement(
        String name, int line, Map<String, String> attributes, List<XmlElement> children, StringBuilder characters) {
    private static final int MOST_DEPTH = 64;
    private static final int MOST_ATTRIBUTES = 1000;
    private static final int LONGEST_NAME = 1000;
    private static final int MOST_ENTITY_USES = 10_000;
    private static final int MOST_ADDED_CHARACTERS = 1_000_000;

    /** The text is decoded already, and JavaBayes wrote a declaration in capitals, which is not legal XML. */
    private static final Pattern DECLARATION = Pattern.compile("(?i)\\A\\s*+<\\?xml\\s[^>]*+>");

    /** pyAgrum 2.1 writes a comment with one dash at each end. */
    private static final Pattern ONE_DASH_COMMENT = Pattern.compile("<!-(?!-)[^<>\\n]*+(?<=-)>");

    private static final Pattern START_TAG = Pattern.compile("<(!--|[A-Za-z][\\w:.-]*+(?=[\\s/>]))");

    /** Returns the name of the root, or nothing for text that is not XML. */
    public static String root(String head) {
        Matcher tag = START_TAG.matcher(head);
        for (int from = head.startsWith("<") ? 0 : -1;
                from >= 0 && tag.find(from);
                from = head.indexOf("-->", tag.end())) {
            if (!tag.group(1).equals("!--")) {
                return tag.group(1).toLowerCase(Locale.ROOT);
            }
        }
        return "";
    }

    public static XmlElement parse(String text) {
        Collector collector = new Collector();
        String body = DECLARATION
                .matcher(text)
                .replaceFirst(declaration -> declaration.group().replaceAll("[^\\n]", ""));
        try {
            parser(text.length())
                    .parse(
                            new InputSource(new StringReader(
                                    ONE_DASH_COMMENT.matcher(body).replaceAll(""))),
                            collector);
        } catch (SAXParseException e) {
            String hint = text.contains("aGrUM")
                    ? " aGrUM leaves < and & in names as they are; write them as &lt; and &amp;"
                    : "";
            throw new RefusalException(
                    "line " + e.getLineNumber() + ": the XML is not read: " + e.getMessage() + hint, e);
        } catch (SAXException | IOException e) {
            throw new RefusalException("the XML is not read: " + e.getMessage(), e);
        }
        return collector.open.getFirst().children.get(0);
    }

    private static SAXParser parser(int length) {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            // Every limit is set, since the defaults vary with the JDK and the host's settings.
            // The sizes also count &lt; and its like.
            String size = Integer.toString(length + MOST_ADDED_CHARACTERS);
            parser.setProperty("jdk.xml.entityExpansionLimit", Integer.toString(MOST_ENTITY_USES));
            parser.setProperty("jdk.xml.totalEntitySizeLimit", size);
            parser.setProperty("jdk.xml.maxGeneralEntitySizeLimit", size);
            parser.setProperty("jdk.xml.maxParameterEntitySizeLimit", size);
            parser.setProperty("jdk.xml.entityReplacementLimit", size);
            parser.setProperty("jdk.xml.elementAttributeLimit", Integer.toString(MOST_ATTRIBUTES));
            parser.setProperty("jdk.xml.maxXMLNameLimit", Integer.toString(LONGEST_NAME));
            parser.setProperty("jdk.xml.maxElementDepth", Integer.toString(MOST_DEPTH));
            return parser;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("the JDK's XML parser lacks a safety setting", e);
        }
    }

    private static final class Collector extends DefaultHandler {
        private final Deque<XmlElement> open =
                new ArrayDeque<>(List.of(new XmlElement("", 0, Map.of(), new ArrayList<>(), new StringBuilder())));
        private Locator locator = new LocatorImpl();

        @Override
        public void setDocumentLocator(Locator value) {
            locator = value;
        }

        @Override
        public void startElement(String space, String local, String name, Attributes given) {
            Map<String, String> attributes = new HashMap<>();
            for (int i = 0; i < given.getLength(); i++) {
                attributes.put(
                        given.getQName(i).toLowerCase(Locale.ROOT),
                        given.getValue(i).strip());
            }
            XmlElement element = new XmlElement(
                    name.toLowerCase(Locale.ROOT),
                    locator.getLineNumber(),
                    Map.copyOf(attributes),
                    new ArrayList<>(),
                    new StringBuilder());
            open.getFirst().children.add(element);
            open.push(element);
        }

        @Override
        public void endElement(String space, String local, String name) {
            open.pop();
        }

        @Override
        public void characters(char[] text, int from, int count) {
            open.getFirst().characters.append(text, from, count);
        }

        @Override
        public void skippedEntity(String name) throws SAXException {
            throw new SAXParseException(
                    "the entity " + Numbers.quote(name) + " is external, and is never loaded", locator);
        }
    }

    public String text() {
        return characters.toString().strip();
    }

    public String attribute(String key) {
        return attributes.getOrDefault(key, "");
    }

    public List<XmlElement> all(String... names) {
        return children.stream()
                .filter(child -> List.of(names).contains(child.name))
                .toList();
    }

    public List<String> texts(String... names) {
        return all(names).stream().map(XmlElement::text).toList();
    }

    public XmlElement one(String child) {
        List<XmlElement> found = all(child);
        if (found.size() != 1) {
            throw new RefusalException("<" + name + "> needs one <" + child + ">, but has " + found.size());
        }
        return found.get(0);
    }

    /** Puts this element's line in front of a refusal. */
    public void checked(Runnable work) {
        Place.during(() -> "line " + line, work);
    }
}
