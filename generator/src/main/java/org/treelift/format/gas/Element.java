package org.treelift.format.gas;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.text.TextFile;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of an XML file, by its local name. */
record Element(String name, Map<String, String> attributes, List<Element> children, Origin origin) {
    private static final class Builder extends DefaultHandler {
        private final Deque<Element> open = new ArrayDeque<>();
        private final String file;
        private @Nullable Locator locator;

        Builder(Element document) {
            open.push(document);
            file = document.origin.file();
        }

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
        }

        @Override
        public void startElement(String uri, String name, String qualified, Attributes given) {
            Map<String, String> attributes = new HashMap<>();
            for (int k = 0; k < given.getLength(); k++) {
                attributes.put(given.getLocalName(k), given.getValue(k).strip());
            }
            Element element = new Element(
                    name,
                    attributes,
                    new ArrayList<>(),
                    new Origin(file, locator == null ? 0 : locator.getLineNumber(), 0, 0));
            open.element().children.add(element);
            open.push(element);
        }

        @Override
        public void endElement(String uri, String name, String qualified) {
            open.pop();
        }
    }

    /** A file with a DOCTYPE is refused, so no entity can be declared, and no other file is opened. */
    static Element read(Path file, String root) {
        Element document = new Element("file", Map.of(), new ArrayList<>(), Origin.ofFile(file.toString()));
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.newSAXParser().parse(new ByteArrayInputStream(TextFile.readBytes(file)), new Builder(document));
        } catch (SAXException | IOException e) {
            int line = e instanceof SAXParseException place ? Math.max(0, place.getLineNumber()) : 0;
            throw TreeliftException.invalid(
                    "bad-gaslib",
                    new Origin(file.toString(), line, 0, 0),
                    "this is not plain, well-formed XML: " + e.getMessage(),
                    "");
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
        return document.child(root);
    }

    List<Element> all(String child) {
        return children.stream().filter(each -> each.name.equals(child)).toList();
    }

    Element child(String child) {
        List<Element> found = all(child);
        if (found.size() != 1) {
            throw fault("the " + name + " needs one <" + child + ">, and has " + found.size());
        }
        return found.get(0);
    }

    String attribute(String key) {
        String value = attributes.getOrDefault(key, "");
        if (value.isEmpty()) {
            throw fault("<" + name + "> needs the attribute " + key);
        }
        return value;
    }

    TreeliftException fault(String message) {
        return TreeliftException.invalid("bad-gaslib", origin, message, "");
    }
}
