package org.treelift;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.treelift.problem.Constraint;
import static org.junit.jupiter.api.Assertions.assertEquals;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.treelift");

    @Test
    void packagesDependOneWay() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void noStageUsesTheEntryPoint() {
        noClasses().that().resideOutsideOfPackage("org.treelift").should().dependOnClassesThat().resideInAPackage("org.treelift").check(CLASSES);
    }

    @Test
    void neitherAFormulationNorAFormatUsesTheCompiler() {
        noClasses().that().resideInAnyPackage("..formulation..", "..format..").should().dependOnClassesThat().resideInAPackage("org.treelift.compiler..").check(CLASSES);
    }

    @Test
    void aVerdictRestsOnNoStage() {
        noClasses().that().resideInAPackage("org.treelift.solution").should().dependOnClassesThat()
                .resideInAnyPackage("..presolve..", "..interval..", "..local..", "..relaxation..", "..refinement..", "..discretization..")
                .check(CLASSES);
    }

    @Test
    void theKindOfAConstraintIsAskedOnlyThroughItsExhaustiveMatch() {
        List<String> checks = CLASSES.stream()
                .flatMap(type -> type.getInstanceofChecks().stream())
                .filter(check -> assignableTo(Constraint.class).test(check.getRawType()))
                .map(Object::toString)
                .toList();
        assertEquals(List.of(), checks);
    }
}
