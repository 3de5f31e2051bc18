package org.treelift.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import com.google.gson.Gson;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs typed commands in one folder. A JVM cannot change its folder, and one for each command would be slow, so a single
 * one that lives there answers all of Treelift's.
 */
final class Terminal implements AutoCloseable {
    private final Path folder;
    private final Process treelift;

    Terminal(Path folder) throws IOException {
        this.folder = folder;
        ProcessBuilder jvm = Outside.newJvm("-XX:+UseParallelGC");
        jvm.command().set(jvm.command().indexOf(Main.class.getName()), Terminal.class.getName());
        treelift = jvm.directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    /** A command is words, and perhaps {@code > FILE}. Any program but Treelift is a solver. */
    Run type(String command) throws IOException, InterruptedException {
        String[] redirection = command.split(" > ", 2);
        String[] words = redirection[0].split(" ", 2);
        Run run = words[0].matches("(\\./)?treelift")
                ? ask(words[1])
                : Outside.execute(folder, Outside.solver(words[0]), words[1]);
        if (redirection.length == 2) {
            Files.writeString(folder.resolve(redirection[1]), run.out());
        }
        return run;
    }

    private Run ask(String arguments) throws IOException {
        treelift.outputWriter(UTF_8).append(arguments).append('\n').flush();
        String reply = treelift.inputReader(UTF_8).readLine();
        assertNotNull(reply, "the JVM ended at " + arguments);
        return new Gson().fromJson(reply, Run.class);
    }

    @Override
    public void close() {
        treelift.destroyForcibly().onExit().join();
    }

    public static void main(String[] args) {
        PrintStream out = new PrintStream(System.out, true, UTF_8);
        new BufferedReader(new InputStreamReader(System.in, UTF_8))
                .lines()
                .forEach(arguments -> out.println(new Gson().toJson(Run.treelift(arguments))));
    }
}
