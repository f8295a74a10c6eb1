package io.atalaya.lint;

import com.google.errorprone.ErrorProneJavaCompiler;
import com.google.errorprone.scanner.BuiltInCheckerSuppliers;
import com.google.errorprone.scanner.ScannerSupplier;
import com.uber.nullaway.NullAway;
import java.util.List;
import javax.tools.JavaCompiler;
import org.codehaus.plexus.compiler.javac.InProcessCompiler;
import org.codehaus.plexus.compiler.javac.JavacCompiler;
import org.codehaus.plexus.compiler.javac.JavaxToolsCompiler;

/**
 * Javac with Error Prone and NullAway, which Maven loads once for the whole build. As javac's own plug-ins they would be loaded
 * and warmed up anew for each module, and again for its tests.
 */
public final class LintingCompiler extends JavacCompiler {
    private final InProcessCompiler linting = new JavaxToolsCompiler() {
        @Override
        protected JavaCompiler newJavaCompiler() {
            return new ErrorProneJavaCompiler(BuiltInCheckerSuppliers.defaultChecks()
                    .plus(ScannerSupplier.fromBugCheckerClasses(List.of(NullAway.class))));
        }
    };

    @Override
    protected InProcessCompiler inProcessCompiler() {
        return linting;
    }
}
