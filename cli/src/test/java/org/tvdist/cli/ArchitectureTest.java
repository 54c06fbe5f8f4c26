package org.tvdist.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tvdist.TotalVariation;
import org.tvdist.model.Model;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.tvdist");
    private static final String[] ENGINE = Stream.of(
                    "work",
                    "contract",
                    "model",
                    "pair",
                    "circuit",
                    "network",
                    "layout",
                    "subset",
                    "matching",
                    "matrix",
                    "exact",
                    "job",
                    "numeric",
                    "spi",
                    "betting",
                    "reduction",
                    "baseline",
                    "zonotope")
            .map(name -> "org.tvdist." + name + "..")
            .toArray(String[]::new);

    @Test
    void arrowsPointOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("facade")
                .definedBy("org.tvdist")
                .layer("engine")
                .definedBy(ENGINE)
                .layer("sparsifiers")
                .definedBy("org.tvdist.sparsifiers..")
                .layer("formats")
                .definedBy("org.tvdist.formats..")
                .layer("experiments")
                .definedBy("org.tvdist.experiments..")
                .layer("reports")
                .definedBy("org.tvdist.reports..")
                .layer("cli")
                .definedBy("org.tvdist.cli..")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("sparsifiers")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("reports")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("experiments")
                .mayOnlyBeAccessedByLayers("reports", "cli")
                .whereLayer("formats")
                .mayOnlyBeAccessedByLayers("experiments", "reports", "cli")
                .check(CLASSES);
    }

    @Test
    void eachStageOfReductionUsesOnlyEarlierOnes() {
        List<String> stages = List.of(
                "reduction.basis",
                "reduction.pass",
                "reduction.cost",
                "reduction.walk",
                "reduction.schedule",
                "reduction");
        ToIntFunction<JavaClass> stage =
                type -> stages.indexOf(type.getPackageName().replace("org.tvdist.", ""));
        assertThat(CLASSES.stream().filter(type -> type.getPackageName().startsWith("org.tvdist.reduction")))
                .isNotEmpty()
                .allSatisfy(type ->
                        assertThat(stage.applyAsInt(type)).as(type.getName()).isNotNegative())
                .allSatisfy(type -> assertThat(type.getDirectDependenciesFromSelf())
                        .noneMatch(use -> stage.applyAsInt(use.getTargetClass()) > stage.applyAsInt(type)));
    }

    @Test
    void thePackagesOfOneTopicFormNoCycle() {
        for (String topic : List.of("baseline", "formats", "experiments", "reports", "cli")) {
            slices().matching("org.tvdist." + topic + ".(*)")
                    .should()
                    .beFreeOfCycles()
                    .check(CLASSES);
        }
    }

    @Test
    void noPackageHasMuchOverTwentyFiles() {
        assertThat(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
                .isNotEmpty()
                .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(22));
    }

    @Test
    void theReportRunsNothing() {
        noClasses()
                .that()
                .resideInAPackage("org.tvdist.reports..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(TotalVariation.class)
                .check(CLASSES);
    }

    /** Only a switch over Kind makes the compiler point at the place when a kind is added. */
    @Test
    void nothingAsksForTheKindOfAModelByInstanceof() {
        assertThat(CLASSES.stream().flatMap(type -> type.getInstanceofChecks().stream()))
                .isNotEmpty()
                .filteredOn(check -> check.getRawType().isAssignableTo(Model.class))
                .isNotEmpty()
                .allMatch(check -> check.getOwner().getName().equals("equals"));
    }
}
