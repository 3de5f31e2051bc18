package org.treelift.language.ide.feature;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.treelift.language.ide.document.Mention;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.npo.Aggregate;
import org.treelift.language.npo.Binder;

/** Shows a name's declaration, what it comes to on the model's data, and its comment. */
public final class HoverText {
    private final Snapshot snapshot;
    private final Facts facts;

    private HoverText(Snapshot snapshot, BooleanSupplier cancelled) {
        this.snapshot = snapshot;
        facts = new Facts(snapshot, cancelled);
    }

    public static Optional<Hover> at(Snapshot snapshot, Position position, BooleanSupplier cancelled) {
        return snapshot.mentionAt(position).flatMap(mention -> {
            String text = new HoverText(snapshot, cancelled).describe(mention);
            return text.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Hover(new MarkupContent(MarkupKind.MARKDOWN, text), snapshot.range(mention)));
        });
    }

    private String describe(Mention mention) {
        if (!mention.targets().isEmpty()) {
            return mention.targets().stream().map(this::describe).collect(Collectors.joining("\n\n---\n\n"));
        }
        if (mention.role() == Mention.Role.ATTRIBUTE) {
            return "";
        }
        List<Vocabulary.Word> words = mention.role() != Mention.Role.FUNCTION
                ? Vocabulary.CONSTANTS
                : mention.owner() instanceof Aggregate
                        ? new Vocabulary(snapshot.keywords()).aggregates()
                        : Vocabulary.FUNCTIONS;
        return Vocabulary.find(words, mention.name())
                .map(word -> paragraphs(code(word.plain().strip()), word.help()))
                .orElseGet(() -> snapshot.tree().rows().withRow(mention.name()).stream()
                        .map(table -> facts.ofRow(table, mention.name()))
                        .collect(Collectors.joining("\n\n")));
    }

    private String describe(EObject declaration) {
        return paragraphs(
                code(Signature.of(declaration, snapshot.keywords())),
                facts.of(declaration),
                declaration instanceof Binder ? "" : Comments.on(declaration));
    }

    private static String code(String text) {
        return "```npo\n" + text + "\n```";
    }

    private static String paragraphs(String... parts) {
        return Arrays.stream(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining("\n\n"));
    }
}
