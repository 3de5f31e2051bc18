package org.treelift.language.advice;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Model;
import org.treelift.language.scoping.Imports;

/** The comments that silence warnings: {@code // ignore CODE, CODE}, at the end of a line or on the lines above it. */
public final class Silence {
    private static final String WORD = "ignore";
    private static final Pattern COMMENT = Pattern.compile("//\\s*" + WORD + ":?\\s+([a-z-]+(?:\\s*,\\s*[a-z-]+)*)");

    private record Entry(String file, int line, String code) {}

    private final Set<Entry> entries = new HashSet<>();

    public Silence(Model model, Source source) {
        for (Model file : Imports.visibleFrom(model)) {
            INode node = NodeModelUtils.getNode(file);
            if (node != null && node.getRootNode().getText().contains(WORD)) {
                read(node.getRootNode(), source.fileOf(file));
            }
        }
    }

    /** The comment for one code. */
    public static String comment(String code) {
        return "// " + WORD + " " + code;
    }

    private void read(INode root, String file) {
        List<String> waiting = new ArrayList<>();
        int codeLine = 0;
        for (ILeafNode leaf : root.getLeafNodes()) {
            Matcher comment = COMMENT.matcher(leaf.getText());
            boolean silences = leaf.isHidden() && comment.lookingAt();
            if (silences) {
                Splitter.on(',').trimResults().split(comment.group(1)).forEach(waiting::add);
            } else if (!leaf.isHidden()) {
                codeLine = leaf.getStartLine();
            }
            if (!waiting.isEmpty() && leaf.getStartLine() == codeLine) {
                int line = codeLine;
                waiting.forEach(code -> entries.add(new Entry(file, line, code)));
                waiting.clear();
            }
        }
    }

    /** An error cannot be silenced. */
    public boolean covers(Diagnostic found) {
        return !found.isError()
                && entries.contains(
                        new Entry(found.origin().file(), found.origin().line(), found.code()));
    }
}
