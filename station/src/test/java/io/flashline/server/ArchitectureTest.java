package io.flashline.server;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.flashline");
    private static final String[] DEVICE_IO = packages("ata bulk disk linux sat sim");
    private static final String[] RECIPES =
            packages("barcode birth catalog content erase files health journal recipe run smart steps");
    private static final String[] UI = packages("ui");

    @Test
    void theArrowsPointOneWay() {
        mayUse(DEVICE_IO, DEVICE_IO, new String[] {"com.sun.jna.."});
        mayUse(RECIPES, RECIPES, DEVICE_IO, new String[] {
            "com.fasterxml..",
            "org.yaml..",
            "org.apache.commons..",
            "org.tukaani..",
            "com.github.luben..",
            "com.sun.management..",
            "org.dhatim..",
            "javax.xml..",
            "org.w3c..",
            "org.xml.."
        });
        mayUse(UI, UI, new String[] {"io.quarkus.qute.."});
    }

    @Test
    void theStationsPackagesMakeNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("io.flashline.(*)..")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT.that(DescribedPredicate.not(JavaClass.Predicates.resideInAnyPackage(DEVICE_IO)
                        .or(JavaClass.Predicates.resideInAnyPackage(RECIPES)))));
    }

    @Test
    void nativeCallsStayInOnePackage() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackage("io.flashline.linux")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.sun.jna..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheDemoKnowsTheSimulator() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackages(packages("sim demo"))
                .and()
                .doNotHaveSimpleName("DemoCommand")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.flashline.sim")
                .check(PRODUCT);
    }

    private static void mayUse(String[] module, String[]... allowed) {
        ArchRuleDefinition.classes()
                .that()
                .resideInAnyPackage(module)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(Stream.concat(
                                Stream.of("", "java..", "org.jspecify.."),
                                Stream.of(allowed).flatMap(Stream::of))
                        .toArray(String[]::new))
                .check(PRODUCT);
    }

    private static String[] packages(String names) {
        return Stream.of(names.split(" ")).map(name -> "io.flashline." + name).toArray(String[]::new);
    }
}
