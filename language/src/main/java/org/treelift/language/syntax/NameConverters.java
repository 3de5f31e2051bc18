package org.treelift.language.syntax;

import java.text.Normalizer;
import java.util.regex.Pattern;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.conversion.IValueConverter;
import org.eclipse.xtext.conversion.ValueConverter;
import org.eclipse.xtext.conversion.impl.AbstractDeclarativeValueConverterService;
import org.eclipse.xtext.nodemodel.INode;
import org.jspecify.annotations.Nullable;
import org.treelift.language.npo.NpoPackage;

/** Takes the quotes off names and paths. There are no escapes, so a Windows path reads as it is written. */
public class NameConverters extends AbstractDeclarativeValueConverterService {
    private static final Pattern BARE = Pattern.compile("[\\p{L}_][\\p{L}0-9_]*");

    /** The one spelling of an accent that names are compared in, here and in CSV files. */
    public static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    /** A file system may tell the two spellings of an accent apart. */
    private static boolean isPath(@Nullable INode node) {
        Assignment assignment = node == null ? null : GrammarUtil.containingAssignment(node.getGrammarElement());
        return assignment != null && assignment.getFeature().equals(NpoPackage.Literals.TABLE__FILE.getName());
    }

    private record Quoted(boolean always) implements IValueConverter<String> {
        @Override
        public @Nullable String toValue(@Nullable String text, @Nullable INode node) {
            if (text == null) {
                return null;
            }
            boolean quoted = text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"");
            String bare = quoted ? text.substring(1, text.length() - 1) : text;
            return always && isPath(node) ? bare : composed(bare);
        }

        @Override
        public String toString(String value) {
            return always || !BARE.matcher(value).matches() ? '"' + value + '"' : value;
        }
    }

    @ValueConverter(rule = "STRING")
    public IValueConverter<String> string() {
        return new Quoted(true);
    }

    @ValueConverter(rule = "Name")
    public IValueConverter<String> name() {
        return new Quoted(false);
    }

    @ValueConverter(rule = "Word")
    public IValueConverter<String> word() {
        return new Quoted(false);
    }

    @ValueConverter(rule = "Label")
    public IValueConverter<String> label() {
        return new Quoted(false);
    }

    @ValueConverter(rule = "AttributeName")
    public IValueConverter<String> attributeName() {
        return new Quoted(false);
    }
}
