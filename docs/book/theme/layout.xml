<doxygenlayout version="1.0">
  <navindex>
    <tab type="mainpage" visible="yes" title="Front page"/>
    <tab type="pages" visible="yes" title="Contents" intro="The pages of the book:"/>
    <tab type="modules" visible="yes" title="API reference" intro="One library a paper, and the one that they share:"/>
    <tab type="classlist" visible="yes" title="Types" intro="All types of the public headers:"/>
  </navindex>
  <class>
    <detaileddescription title="Description"/>
    <includes visible="yes"/>
    <memberdecl>
      <publictypes title="Type names"/>
      <publicattributes title="Fields"/>
      <publicstaticattributes title="Constants"/>
      <publicmethods title="Functions"/>
      <publicstaticmethods title="Static functions"/>
      <friends title="Friends"/>
    </memberdecl>
    <memberdef>
      <typedefs title="Type names in detail"/>
      <enums title="Enumerations in detail"/>
      <variables title="Fields in detail"/>
      <constructors title="Constructors in detail"/>
      <functions title="Functions in detail"/>
      <related title="Friends in detail"/>
    </memberdef>
  </class>
  <file>
    <detaileddescription title="Description"/>
    <memberdecl>
      <classes visible="yes" title="Types"/>
      <typedefs title="Type names"/>
      <enums title="Enumerations"/>
      <functions title="Functions"/>
      <variables title="Constants"/>
    </memberdecl>
  </file>
  <group>
    <detaileddescription title="Overview"/>
    <memberdecl>
      <classes visible="yes" title="Types"/>
      <typedefs title="Type names"/>
      <enums title="Enumerations"/>
      <functions title="Functions"/>
      <variables title="Constants"/>
    </memberdecl>
    <memberdef>
      <typedefs title="Type names in detail"/>
      <enums title="Enumerations in detail"/>
      <functions title="Functions in detail"/>
      <variables title="Constants in detail"/>
    </memberdef>
  </group>
</doxygenlayout>
