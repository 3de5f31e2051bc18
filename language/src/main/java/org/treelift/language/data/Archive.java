package org.treelift.language.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Limits;

/** The zip file around a workbook. It is measured before anything is parsed, and gives what the library does not read. */
final class Archive {
    /** Sheets pack to about a tenth. A part may pack far better only while it is small. */
    private static final int MAX_RATIO = 200;

    private static final long SMALL_BYTES = 4L << 20;
    private static final String RELATIONS = "xl/_rels/workbook.xml.rels";

    private final byte[] bytes;

    /** Throws a fault for a zip bomb. */
    Archive(byte[] bytes) throws IOException {
        this.bytes = bytes;
        try (ZipFile zip = open()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            long total = 0;
            for (ZipArchiveEntry entry : entries) {
                total += Math.min(entry.getSize(), Limits.WORKBOOK_BYTES + 1);
                if (total > Limits.WORKBOOK_BYTES || (total > SMALL_BYTES && total > (long) MAX_RATIO * bytes.length)) {
                    throw Code.BAD_WORKBOOK.fault(
                            "the workbook unpacks to more than " + (Limits.WORKBOOK_BYTES >> 20)
                                    + " MiB, or to more than " + MAX_RATIO + " times its size",
                            "save the table as CSV");
                }
            }
            for (ZipArchiveEntry entry : entries) {
                verify(zip, entry);
            }
        }
    }

    private ZipFile open() throws IOException {
        return ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get();
    }

    /** A size may be a lie, and the library does not look at checksums. */
    private static void verify(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        try (CheckedInputStream content = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            long size =
                    IOUtils.copyLarge(content, OutputStream.nullOutputStream(), 0, Math.max(0, entry.getSize()) + 1);
            if (size != entry.getSize() || content.getChecksum().getValue() != entry.getCrc()) {
                throw new IOException(entry.getName() + " does not match its size or its checksum");
            }
        }
    }

    InputStream stream() {
        return new ByteArrayInputStream(bytes);
    }

    /** The merged ranges of the sheet with this relationship, such as A1:C1. */
    List<String> mergedRanges(String relation) throws IOException {
        try (ZipFile zip = open()) {
            List<String> parts = collect(
                    zip,
                    RELATIONS,
                    "Relationship",
                    xml -> relation.equals(xml.getAttributeValue(null, "Id"))
                            ? xml.getAttributeValue(null, "Target")
                            : null);
            if (parts.isEmpty()) {
                throw new IOException("a sheet has no part");
            }
            String part = parts.get(0);
            return collect(
                    zip,
                    part.startsWith("/") ? part.substring(1) : "xl/" + part,
                    "mergeCell",
                    xml -> xml.getAttributeValue(null, "ref"));
        }
    }

    private static List<String> collect(
            ZipFile zip, String part, String element, Function<XMLStreamReader, @Nullable String> attribute)
            throws IOException {
        ZipArchiveEntry entry = Collections.list(zip.getEntries()).stream()
                .filter(each -> each.getName().equalsIgnoreCase(part))
                .findFirst()
                .orElseThrow(() -> new IOException(part + " is missing"));
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        List<String> found = new ArrayList<>();
        try (InputStream content = zip.getInputStream(entry)) {
            for (XMLStreamReader xml = factory.createXMLStreamReader(content); xml.hasNext(); ) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT
                        && xml.getLocalName().equals(element)) {
                    Optional.ofNullable(attribute.apply(xml)).ifPresent(found::add);
                }
            }
        } catch (XMLStreamException e) {
            throw new IOException(part + " is not well-formed XML", e);
        }
        return found;
    }
}
