package org.treelift.format.text;

/** Runs a clean-up if the virtual machine exits, as it does on Ctrl-C, before the guard is released. */
public final class ExitGuard {
    private final Thread hook;

    public ExitGuard(Runnable cleanUp) {
        hook = new Thread(cleanUp, "treelift-clean-up");
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // Another hook is letting this run finish, and the owner cleans up as usual.
        }
    }

    public void release() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // The clean-up runs twice, which does no harm.
        }
    }
}
