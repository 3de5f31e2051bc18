package org.treelift.language.ide;

import com.google.gson.Gson;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Map;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** LSP4J writes each edit of a document as a plain one, which loses its annotation and so the preview. */
final class AnnotatedEdits implements TypeAdapterFactory {
    @Override
    public <T> @Nullable TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
        if (type.getRawType() != TextDocumentEdit.class) {
            return null;
        }
        TypeAdapter<T> plain = gson.getDelegateAdapter(this, type);
        return new TypeAdapter<>() {
            @Override
            public void write(JsonWriter out, T value) {
                TextDocumentEdit change = (TextDocumentEdit) value;
                gson.toJson(
                        Map.of(
                                "textDocument",
                                change.getTextDocument(),
                                "edits",
                                change.getEdits().stream().map(Either::get).toList()),
                        Map.class,
                        out);
            }

            @Override
            public T read(JsonReader in) throws IOException {
                return plain.read(in);
            }
        };
    }
}
