<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model metaid="__main" id="__main">
    <notes>
      <body xmlns="http://www.w3.org/1999/xhtml">
        <p>Changed from the source: k = 0.2992573328 (set by the user; was 0.1).</p>
        <p>Fitted with kaiclock 1.1.0 to &apos;day&apos; in tubes.csv: k free, RMSE 0.03404. The data are read as 1 times S plus 0.</p>
      </body>
    </notes>
    <listOfCompartments>
      <compartment sboTerm="SBO:0000410" id="default_compartment" spatialDimensions="3" size="1" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="S" compartment="default_compartment" initialConcentration="10" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="P" compartment="default_compartment" initialConcentration="0" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="k" value="0.299257332814539" constant="true">
        <notes>
          <body xmlns="http://www.w3.org/1999/xhtml">
            <p>fitted to &apos;day&apos; in tubes.csv; 95% interval 0.296 to 0.302</p>
          </body>
        </notes>
      </parameter>
    </listOfParameters>
    <listOfReactions>
      <reaction id="R" reversible="false">
        <listOfReactants>
          <speciesReference species="S" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="P" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k </ci>
              <ci> S </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
