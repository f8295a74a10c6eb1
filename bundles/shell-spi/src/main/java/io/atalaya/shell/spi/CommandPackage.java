package io.atalaya.shell.spi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Header;

/**
 * Marks a package whose commands and completers, and those of the packages below it, the shell is to register. They stay registered while
 * the bundle is stopped, and then say so.
 */
@Header(name = CommandPackage.HEADER, value = "${@package}")
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.PACKAGE)
public @interface CommandPackage {
    String HEADER = "Atalaya-Commands";
}
