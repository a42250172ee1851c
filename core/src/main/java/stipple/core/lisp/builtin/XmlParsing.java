package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.listOf;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Turns XML into lists. Document types are not read, so no entity can name a file or grow without bound. */
final class XmlParsing {
    private final Lisp lisp;

    XmlParsing(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Return a list of the root element of the XML in TEXT. */
    @Defun("internal--parse-xml")
    Object parseXml(String text) {
        if (text.isBlank()) return NIL;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        try {
            return children(factory.createXMLStreamReader(new StringReader(text.strip())));
        } catch (XMLStreamException malformed) {
            throw LispError.error(
                    "XML: " + String.valueOf(malformed.getMessage()).replace("\nMessage:", ":"));
        }
    }

    private Object children(XMLStreamReader reader) throws XMLStreamException {
        List<Object> children = new ArrayList<>();
        while (reader.hasNext() && reader.next() != XMLStreamConstants.END_ELEMENT) {
            lisp.pollQuit();
            if (reader.isStartElement()) children.add(element(reader));
            else if (reader.isCharacters()) children.add(reader.getText());
        }
        return listOf(children);
    }

    private Object element(XMLStreamReader reader) throws XMLStreamException {
        Symbol tag = name(reader.getPrefix(), reader.getLocalName());
        List<Object> attributes = new ArrayList<>();
        for (int i = 0; i < reader.getAttributeCount(); i++)
            attributes.add(cons(
                    name(reader.getAttributePrefix(i), reader.getAttributeLocalName(i)), reader.getAttributeValue(i)));
        return cons(tag, cons(listOf(attributes), children(reader)));
    }

    private Symbol name(@Nullable String prefix, String local) {
        return lisp.intern(prefix == null || prefix.isEmpty() ? local : prefix + ":" + local);
    }
}
