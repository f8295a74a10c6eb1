<?xml version="1.0" encoding="UTF-8"?>
<!-- Maven 3.8 cannot read @Named on a class of Java 17. -->
<component-set>
  <components>
    <component>
      <role>org.codehaus.plexus.compiler.Compiler</role>
      <role-hint>lint</role-hint>
      <implementation>io.atalaya.lint.LintingCompiler</implementation>
    </component>
  </components>
</component-set>
