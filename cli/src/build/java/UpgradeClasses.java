import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.JSRInlinerAdapter;

/**
 * Gives the classes of a jar that were compiled for Java 5 or earlier their stack maps. Java's ahead-of-time cache leaves out
 * a class without them, and every class that extends it. That would be all of EMF, ANTLR and picocli.
 */
final class UpgradeClasses {

    private UpgradeClasses() {}

    /** Rewrites the jar at the one argument. */
    public static void main(String[] args) throws IOException {
        Path jar = Path.of(args[0]);
        Path draft = Path.of(jar + ".new");
        try (ZipFile in = new ZipFile(jar.toFile());
                URLClassLoader classes =
                        new URLClassLoader(new URL[] {jar.toUri().toURL()});
                OutputStream file = Files.newOutputStream(draft);
                ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(file))) {
            for (ZipEntry entry : Collections.list(in.entries())) {
                ZipEntry copy = new ZipEntry(entry.getName());
                copy.setTime(entry.getTime());
                out.putNextEntry(copy);
                try (InputStream stream = in.getInputStream(entry)) {
                    byte[] bytes = stream.readAllBytes();
                    out.write(entry.getName().endsWith(".class") ? upgraded(bytes, classes) : bytes);
                }
            }
        }
        Files.move(draft, jar, StandardCopyOption.REPLACE_EXISTING);
    }

    private static byte[] upgraded(byte[] original, ClassLoader classes) {
        ClassReader reader = new ClassReader(original);
        int versionOffset = 6;
        if (reader.readShort(versionOffset) >= Opcodes.V1_6) {
            return original;
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
            @Override
            protected ClassLoader getClassLoader() {
                return classes;
            }
        };
        try {
            reader.accept(new Upgrade(writer), 0);
            return writer.toByteArray();
        } catch (TypeNotPresentException | NoClassDefFoundError optional) {
            // It is written against a library that is not bundled, and so is never loaded.
            return original;
        }
    }

    /** To Java 6, whose rules for what a class may do are those of the older ones. */
    private static final class Upgrade extends ClassVisitor {

        Upgrade(ClassVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visit(int version, int access, String name, String signature, String parent, String[] interfaces) {
            // Compilers before Java 5 marked interfaces in a way that Java 6 forbids.
            boolean isInterface = (access & Opcodes.ACC_INTERFACE) != 0;
            int allowed = isInterface ? (access | Opcodes.ACC_ABSTRACT) & ~Opcodes.ACC_SUPER : access;
            super.visit(Opcodes.V1_6, allowed, name, signature, parent, interfaces);
        }

        @Override
        public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
            return new JSRInlinerAdapter(
                    super.visitMethod(access, name, type, signature, thrown), access, name, type, signature, thrown);
        }
    }
}
