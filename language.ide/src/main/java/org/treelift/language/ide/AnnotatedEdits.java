package org.treelift.language.ide;

import com.google.gson.Gson;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.AnnotatedTextEdit;
import org.eclipse.lsp4j.ChangeAnnotation;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.SnippetTextEdit;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** Edits that the editor previews. They need an adapter, since LSP4J writes each as a plain one, without its annotation. */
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

    /** One that the editor shows before it makes it. */
    static WorkspaceEdit previewed(Map<String, List<TextEdit>> edits) {
        ChangeAnnotation annotation = new ChangeAnnotation("Rename the column");
        annotation.setNeedsConfirmation(true);
        annotation.setDescription("Other models that read the file need the new name too");
        List<Either<TextDocumentEdit, ResourceOperation>> changes = new ArrayList<>();
        edits.forEach((uri, own) -> changes.add(Either.forLeft(new TextDocumentEdit(
                new VersionedTextDocumentIdentifier(uri, null),
                own.stream()
                        .map(edit -> Either.<TextEdit, SnippetTextEdit>forLeft(
                                new AnnotatedTextEdit(edit.getRange(), edit.getNewText(), "column")))
                        .toList()))));
        WorkspaceEdit previewed = new WorkspaceEdit(changes);
        previewed.setChangeAnnotations(Map.of("column", annotation));
        return previewed;
    }
}
