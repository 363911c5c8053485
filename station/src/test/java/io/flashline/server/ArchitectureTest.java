package io.flashline.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import jakarta.annotation.security.RolesAllowed;
import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.flashline");
    private static final DescribedPredicate<JavaClass> DEVICE_IO = module("device-io");
    private static final DescribedPredicate<JavaClass> RECIPES = module("recipes");
    private static final DescribedPredicate<JavaClass> PROTOCOLS = ours("ata sat nvme mmc scsi");

    @Test
    void theArrowsPointOneWay() {
        mayUse(DEVICE_IO, DEVICE_IO.or(in("com.sun.jna")));
        mayUse(
                RECIPES,
                RECIPES.or(DEVICE_IO)
                        .or(
                                in(
                                        "com.fasterxml org.yaml org.apache.commons org.apache.poi org.tukaani com.github.luben com.sun.management org.dhatim javax.crypto javax.xml org.w3c org.xml org.mozilla")));
        mayUse(module("ui"), module("ui").or(in("io.quarkus.qute")));
    }

    /** The picture in docs/architecture.md. */
    @ParameterizedTest
    @CsvSource({
        "core, core",
        "plant, plant core",
        "line, line plant core",
        "hub, hub plant core",
        "demo, demo line hub core",
        "server, server plant core",
        "doctor, doctor line core",
        "helper, helper core",
        "cli, cli server helper doctor demo line hub core"
    })
    void eachRoleKeepsToItsOwnAndWhatIsBelowIt(String role, String allowed) {
        ArchRuleDefinition.noClasses()
                .that(ours(role))
                .should()
                .dependOnClassesThat(module("station").and(ours(allowed).negate()))
                .check(PRODUCT);
    }

    @Test
    void theLineKnowsItsHubOnlyThroughInterfaces() {
        ArchRuleDefinition.noClasses()
                .that(in("io.flashline.line.hublink").negate())
                .should()
                .dependOnClassesThat(in("io.flashline.line.hublink"))
                .check(PRODUCT);
    }

    @Test
    void whatLineAndHubSayNeedsNoFramework() {
        ArchRuleDefinition.noClasses()
                .that(ours("plant"))
                .should()
                .dependOnClassesThat(in("jakarta io.quarkus org.hibernate"))
                .check(PRODUCT);
    }

    @Test
    void packagesMakeNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("io.flashline.(*)..")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
        SlicesRuleDefinition.slices()
                .matching("io.flashline.core.(*)..")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }

    /** health and smart decode what only one protocol has. Released methods that name ATA stay, as deprecated covers. */
    @Test
    void theRunnerTheStepsAndTheStationSeeNoProtocol() {
        List<Dependency> uses = PRODUCT.stream()
                .filter(DEVICE_IO.or(ours("health smart")).negate())
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> PROTOCOLS.test(use.getTargetClass()))
                .toList();
        assertThat(uses).isNotEmpty().allMatch(use -> RECIPES.test(use.getOriginClass()) && isInDeprecatedCode(use));
    }

    @Test
    void theSimulatorSharesNoCodeWithTheDrivers() {
        ArchRuleDefinition.noClasses()
                .that(ours("sim"))
                .should()
                .dependOnClassesThat(PROTOCOLS)
                .check(PRODUCT);
    }

    /** Quarkus would hold such a call to the class's roles, which the route's caller need not have. */
    @Test
    void noRouteWithRolesOfItsOwnCallsAMethodThatHasOnlyTheRolesOfItsClass() {
        ArchRuleDefinition.noClasses()
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "the roles differ",
                        call -> call.getOriginOwner().equals(call.getTargetOwner())
                                && call.getOrigin().isAnnotatedWith(RolesAllowed.class)
                                && call.getOriginOwner().isAnnotatedWith(RolesAllowed.class)
                                && !List.of(call.getOriginOwner()
                                                .getAnnotationOfType(RolesAllowed.class)
                                                .value())
                                        .containsAll(List.of(call.getOrigin()
                                                .getAnnotationOfType(RolesAllowed.class)
                                                .value()))
                                && call.getTarget()
                                        .resolveMember()
                                        .filter(method -> !method.isAnnotatedWith(RolesAllowed.class)
                                                && !method.getModifiers().contains(JavaModifier.PRIVATE)
                                                && !method.getModifiers().contains(JavaModifier.STATIC))
                                        .isPresent()
                                && call.getOriginOwner()
                                        .getAnnotationOfType(jakarta.ws.rs.Path.class)
                                        .value()
                                        .startsWith("/api/")))
                .check(PRODUCT);
    }

    @Test
    void nativeCallsStayInOnePackage() {
        ArchRuleDefinition.noClasses()
                .that(DescribedPredicate.not(ours("linux")))
                .should()
                .dependOnClassesThat(in("com.sun.jna"))
                .check(PRODUCT);
    }

    @Test
    void onlyTheDemoKnowsTheSimulator() {
        ArchRuleDefinition.noClasses()
                .that(DescribedPredicate.not(ours("sim demo")))
                .should()
                .dependOnClassesThat(ours("sim"))
                .check(PRODUCT);
    }

    private static boolean isInDeprecatedCode(Dependency use) {
        return use.getOriginClass().isAnnotatedWith(Deprecated.class)
                || use.getOriginClass().getCodeUnits().stream()
                        .anyMatch(code -> code.isAnnotatedWith(Deprecated.class)
                                && use.getDescription().contains("<" + code.getFullName() + ">"));
    }

    private static void mayUse(DescribedPredicate<JavaClass> module, DescribedPredicate<JavaClass> allowed) {
        ArchRuleDefinition.classes()
                .that(module)
                .should()
                .onlyDependOnClassesThat(
                        allowed.or(in("java org.jspecify")).or(JavaClass.Predicates.resideInAPackage("")))
                .check(PRODUCT);
    }

    private static DescribedPredicate<JavaClass> module(String name) {
        return JavaClass.Predicates.resideInAnyPackage(
                Stream.of(new File("../" + name + "/src/main/java/io/flashline").list())
                        .map(folder -> "io.flashline." + folder + "..")
                        .toArray(String[]::new));
    }

    private static DescribedPredicate<JavaClass> ours(String packages) {
        return in(packages.replaceAll("(\\w+)", "io.flashline.$1"));
    }

    private static DescribedPredicate<JavaClass> in(String packages) {
        return JavaClass.Predicates.resideInAnyPackage(
                Stream.of(packages.split(" ")).map(name -> name + "..").toArray(String[]::new));
    }
}
