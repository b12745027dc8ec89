package dev.joinscout.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.joinscout.api.Internal;
import dev.joinscout.api.Stable;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Users of the library jar can tell which of its new types they may rely on. */
class NewTypesTest {
  private static final Pattern LIBRARY_FOLDER =
      Pattern.compile("<include>(dev/joinscout/[a-z/]+)/\\*\\*</include>");

  @Test
  void eachNewPublicTypeIsMarkedStableOrInternal() throws IOException, URISyntaxException {
    Path classes =
        Path.of(Stable.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<Path> folders =
        LIBRARY_FOLDER
            .matcher(Files.readString(Path.of("pom.xml")))
            .results()
            .map(include -> classes.resolve(include.group(1)))
            .filter(Files::exists)
            .toList();
    try (var released = new JarFile("config/released/joinscout-library-1.0.0.jar")) {
      List<JavaClass> added =
          new ClassFileImporter()
              .importPaths(folders).stream()
                  .filter(NewTypesTest::isPublic)
                  .filter(
                      type ->
                          released.getEntry(type.getName().replace('.', '/') + ".class") == null)
                  .toList();

      assertThat(added).extracting(JavaClass::getName).contains(Stable.class.getName());
      assertThat(added.stream().filter(type -> !isMarked(type)).map(JavaClass::getName))
          .as("types that need @Stable or @Internal")
          .isEmpty();
    }
  }

  private static boolean isPublic(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(NewTypesTest::isPublic).orElse(true);
  }

  /** A mark covers the types inside a type or a package. */
  private static boolean isMarked(JavaClass type) {
    return type.isAnnotatedWith(Stable.class)
        || type.isAnnotatedWith(Internal.class)
        || type.getEnclosingClass().map(NewTypesTest::isMarked).orElse(false)
        || type.reflect().getPackage().isAnnotationPresent(Internal.class);
  }
}
