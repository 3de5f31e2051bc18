package org.treelift.format.solution;

import java.io.Reader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.treelift.diagnostic.Origin;

/** CPLEX's XML. Of a pool of solutions, the first is read. */
final class CplexSolution {
    private CplexSolution() {}

    static Termination read(Reader reader, String file, SolutionListener listener) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", 100);
        try {
            return firstSolution(factory.createXMLStreamReader(reader), file, listener);
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNumber());
            throw SolutionLines.malformed("the XML is cut off or malformed", new Origin(file, line, 0, 0));
        }
    }

    private static Termination firstSolution(XMLStreamReader xml, String file, SolutionListener listener)
            throws XMLStreamException {
        Termination termination = Termination.UNSTATED;
        while (xml.hasNext()) {
            xml.next();
            if (xml.isEndElement() && xml.getLocalName().equals("CPLEXSolution")) {
                return termination;
            }
            if (!xml.isStartElement()) {
                continue;
            }
            Origin origin = new Origin(file, xml.getLocation().getLineNumber(), 0, 0);
            String status = xml.getAttributeValue(null, "solutionStatusString");
            if (status != null) {
                termination = SolutionLines.termination(status, origin);
            } else if (xml.getLocalName().equals("variable")) {
                listener.value(
                        attribute(xml, "name", origin), SolutionLines.number(attribute(xml, "value", origin), origin));
            }
        }
        throw SolutionLines.malformed("the XML has no CPLEXSolution element", Origin.ofFile(file));
    }

    private static String attribute(XMLStreamReader xml, String name, Origin origin) {
        String value = xml.getAttributeValue(null, name);
        if (value == null) {
            throw SolutionLines.malformed("this variable has no " + name, origin);
        }
        return value;
    }
}
