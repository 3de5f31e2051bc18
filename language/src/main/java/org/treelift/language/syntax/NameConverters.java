package org.treelift.language.syntax;

import java.util.regex.Pattern;
import org.eclipse.xtext.conversion.IValueConverter;
import org.eclipse.xtext.conversion.ValueConverter;
import org.eclipse.xtext.conversion.impl.AbstractDeclarativeValueConverterService;
import org.eclipse.xtext.nodemodel.INode;
import org.jspecify.annotations.Nullable;

/** Takes the quotes off names and paths. There are no escapes, so a Windows path reads as it is written. */
public class NameConverters extends AbstractDeclarativeValueConverterService {
    private static final Pattern BARE = Pattern.compile("[\\p{L}_][\\p{L}0-9_]*");

    private record Quoted(boolean always) implements IValueConverter<String> {
        @Override
        public @Nullable String toValue(@Nullable String text, INode node) {
            boolean quoted = text != null && text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"");
            return text != null && quoted ? text.substring(1, text.length() - 1) : text;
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

    @ValueConverter(rule = "Label")
    public IValueConverter<String> label() {
        return new Quoted(false);
    }

    @ValueConverter(rule = "AttributeName")
    public IValueConverter<String> attributeName() {
        return new Quoted(false);
    }
}
