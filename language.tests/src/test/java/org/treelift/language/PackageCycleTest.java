package org.treelift.language;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import org.junit.jupiter.api.Test;
import org.treelift.language.npo.NpoPackage;
import org.treelift.language.npo.impl.NpoPackageImpl;

class PackageCycleTest {
    /** EMF generates interfaces and implementations that refer to each other, so those two packages count as one. */
    private static final class Packages implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getPackageName();
            return SliceIdentifier.of(
                    name.equals(NpoPackageImpl.class.getPackageName()) ? NpoPackage.class.getPackageName() : name);
        }

        @Override
        public String getDescription() {
            return "the packages of the language and its server";
        }
    }

    @Test
    void packagesDependOneWay() {
        slices().assignedFrom(new Packages())
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackagesOf(ModelLoader.class));
    }
}
