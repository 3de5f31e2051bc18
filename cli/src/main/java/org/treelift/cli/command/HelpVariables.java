package org.treelift.cli.command;

import java.util.ListResourceBundle;
import org.treelift.format.ModelFormats;

/** The words of the help that are not constants, and so cannot stand in an annotation. */
public final class HelpVariables extends ListResourceBundle {
    @Override
    protected Object[][] getContents() {
        return new Object[][] {{"formats", ModelFormats.labels(ModelFormats.all())}};
    }
}
