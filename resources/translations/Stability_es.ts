<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es" sourcelanguage="en">
  <context>
    <name>App::Property</name>
    <message>
      <source>46 CFR 170.170: wind. US Code of Federal Regulations, title 46</source>
      <translation>46 CFR 170.170: viento. Código de Reglamentos Federales de EE. UU., título 46</translation>
    </message>
    <message>
      <source>46 CFR 170.173: vessels under 100 m. US Code of Federal Regulations, title 46</source>
      <translation>46 CFR 170.173: buques de menos de 100 m. Código de Reglamentos Federales de EE. UU., título 46</translation>
    </message>
    <message>
      <source>46 CFR 171.050: passenger heel. US Code of Federal Regulations, title 46</source>
      <translation>46 CFR 171.050: escora por el pasaje. Código de Reglamentos Federales de EE. UU., título 46</translation>
    </message>
    <message>
      <source>46 CFR 171.052: passenger pontoons. US Code of Federal Regulations, title 46</source>
      <translation>46 CFR 171.052: pontones de pasaje. Código de Reglamentos Federales de EE. UU., título 46</translation>
    </message>
    <message>
      <source>46 CFR 174.145: tugs. US Code of Federal Regulations, title 46</source>
      <translation>46 CFR 174.145: remolcadores. Código de Reglamentos Federales de EE. UU., título 46</translation>
    </message>
    <message>
      <source>46 CFR 174.185: offshore supply vessels. US Code of Federal Regulations, title 46</source>
      <translation>46 CFR 174.185: buques de suministro mar adentro. Código de Reglamentos Federales de EE. UU., título 46</translation>
    </message>
    <message>
      <source>46 CFR 28.570: fishing vessels. US Code of Federal Regulations, title 46</source>
      <translation>46 CFR 28.570: buques pesqueros. Código de Reglamentos Federales de EE. UU., título 46</translation>
    </message>
    <message>
      <source>A pass overrules a failed level 2. The simulation is not validated for this, and the verdict will say so</source>
      <translation>Un resultado favorable prevalece sobre un nivel 2 incumplido. La simulación no está validada para ello, y el veredicto lo dirá</translation>
    </message>
    <message>
      <source>A spreadsheet of offsets</source>
      <translation>Una hoja de cálculo con la cartilla de trazado</translation>
    </message>
    <message>
      <source>Actual condition. Free surfaces as filled. Otherwise one tank or pair of each consumable is slack</source>
      <translation>Condición real. Superficies libres según el llenado. Si no, un tanque o par de cada consumo va parcialmente lleno</translation>
    </message>
    <message>
      <source>Added inertia in pitch, over the ship's. It no longer has an effect</source>
      <translation>Inercia añadida en cabeceo, respecto a la del buque. Ya no tiene efecto</translation>
    </message>
    <message>
      <source>Added mass in heave, over the ship's. It no longer has an effect</source>
      <translation>Masa añadida en arfada, respecto a la del buque. Ya no tiene efecto</translation>
    </message>
    <message>
      <source>Advance ratio J.</source>
      <translation>Grado de avance J.</translation>
    </message>
    <message>
      <source>Aft and forward end [m].</source>
      <translation>Extremos de popa y de proa [m].</translation>
    </message>
    <message>
      <source>Aft end of the hatch [m].</source>
      <translation>Extremo de popa de la escotilla [m].</translation>
    </message>
    <message>
      <source>Allowance for rails and rigging [%]. Added to the windage area. Twice as much is added to its moment</source>
      <translation>Margen por barandillas y jarcia [%]. Se suma al área expuesta al viento. A su momento se suma el doble</translation>
    </message>
    <message>
      <source>Appendage factor. Multiplies the buoyancy: 1.002 adds 0.2 %</source>
      <translation>Factor de apéndices. Multiplica el empuje: 1,002 añade un 0,2 %</translation>
    </message>
    <message>
      <source>Applies.</source>
      <translation>Se aplica.</translation>
    </message>
    <message>
      <source>Approved grain moment, filled and trimmed [m4]. Volumetric, without the factor 1.06. Used in place of the calculated one</source>
      <translation>Momento de grano aprobado, llena y enrasada [m4]. Volumétrico, sin el factor 1,06. Se usa en lugar del calculado</translation>
    </message>
    <message>
      <source>Approved grain moment, filled and untrimmed [m4]. Volumetric, without the factor 1.06. Used in place of the calculated one</source>
      <translation>Momento de grano aprobado, llena y sin enrasar [m4]. Volumétrico, sin el factor 1,06. Se usa en lugar del calculado</translation>
    </message>
    <message>
      <source>Area [m2]. For an open truss, 30 % of both faces</source>
      <translation>Área [m2]. En una celosía abierta, el 30 % de ambas caras</translation>
    </message>
    <message>
      <source>Area [mm2]. Of one side. By the simple method, small openings aft may be lower</source>
      <translation>Área [mm2]. De una banda. Por el método simple, las aberturas pequeñas a popa pueden ir más bajas</translation>
    </message>
    <message>
      <source>Area of the duct [m2].</source>
      <translation>Área del conducto [m2].</translation>
    </message>
    <message>
      <source>Assessment option. 1 to 6, from Table 2 of the standard</source>
      <translation>Opción de evaluación. De 1 a 6, según la tabla 2 de la norma</translation>
    </message>
    <message>
      <source>At a heel of [deg].</source>
      <translation>A una escora de [deg].</translation>
    </message>
    <message>
      <source>At least. In m, m·rad or degrees</source>
      <translation>Como mínimo. En m, m·rad o grados</translation>
    </message>
    <message>
      <source>At most. In m, m·rad or degrees</source>
      <translation>Como máximo. En m, m·rad o grados</translation>
    </message>
    <message>
      <source>Attained index</source>
      <translation>Índice obtenido</translation>
    </message>
    <message>
      <source>Autopilot derivative time [s]. If left out, the time in which she runs her own length</source>
      <translation>Tiempo derivativo del piloto automático [s]. Si se omite, el tiempo en que recorre su eslora</translation>
    </message>
    <message>
      <source>Autopilot gain. Degrees of rudder for each degree off course. If left out, 1</source>
      <translation>Ganancia del piloto automático. Grados de timón por cada grado fuera de rumbo. Si se omite, 1</translation>
    </message>
    <message>
      <source>Aw, at the last draught [m2]</source>
      <translation>Aw, al último calado [m2]</translation>
    </message>
    <message>
      <source>Axis towards the bow.</source>
      <translation>Eje hacia proa.</translation>
    </message>
    <message>
      <source>Axis upwards.</source>
      <translation>Eje hacia arriba.</translation>
    </message>
    <message>
      <source>Background roll [deg]. It no longer has an effect</source>
      <translation>Balance de fondo [deg]. Ya no tiene efecto</translation>
    </message>
    <message>
      <source>Bar keel</source>
      <translation>Quilla de barra</translation>
    </message>
    <message>
      <source>Bar keel depth [m].</source>
      <translation>Altura de la quilla de barra [m].</translation>
    </message>
    <message>
      <source>Bar keel length [m].</source>
      <translation>Longitud de la quilla de barra [m].</translation>
    </message>
    <message>
      <source>Bar keel.</source>
      <translation>Quilla de barra.</translation>
    </message>
    <message>
      <source>Best category that she reaches</source>
      <translation>Mejor categoría que alcanza</translation>
    </message>
    <message>
      <source>Bilge keel breadth [m].</source>
      <translation>Anchura de la quilla de balance [m].</translation>
    </message>
    <message>
      <source>Bilge keel length [m].</source>
      <translation>Longitud de la quilla de balance [m].</translation>
    </message>
    <message>
      <source>Bilge keel, one side</source>
      <translation>Quilla de balance, una banda</translation>
    </message>
    <message>
      <source>Bilge keel, one side.</source>
      <translation>Quilla de balance, una banda.</translation>
    </message>
    <message>
      <source>Bilge.</source>
      <translation>Pantoque.</translation>
    </message>
    <message>
      <source>Block coefficient.</source>
      <translation>Coeficiente de bloque.</translation>
    </message>
    <message>
      <source>Block coefficient. If left out, that of the moulded hull at the full-load draught</source>
      <translation>Coeficiente de bloque. Si se omite, el del casco de trazado al calado de plena carga</translation>
    </message>
    <message>
      <source>Bollard pull [t].</source>
      <translation>Tiro a punto fijo [t].</translation>
    </message>
    <message>
      <source>Boxes in the ship frame, in metres: least and greatest x, then y, then z</source>
      <translation>Cajas en los ejes del buque, en metros: x mínima y máxima, luego y, luego z</translation>
    </message>
    <message>
      <source>Breadth [m].</source>
      <translation>Manga [m].</translation>
    </message>
    <message>
      <source>Breadth of the crew area [m].</source>
      <translation>Anchura de la zona de tripulación [m].</translation>
    </message>
    <message>
      <source>Breadth of the hatch [m].</source>
      <translation>Manga de la escotilla [m].</translation>
    </message>
    <message>
      <source>Buoyant up to [m]. What the hull has above this height gives windage only</source>
      <translation>Con flotabilidad hasta [m]. Lo que el casco tiene por encima de esta altura solo cuenta como área expuesta al viento</translation>
    </message>
    <message>
      <source>Call sign.</source>
      <translation>Distintivo de llamada.</translation>
    </message>
    <message>
      <source>Cap r at 1. Less safe than the IS Code when G is high</source>
      <translation>Limitar r a 1. Menos seguro que el Código IS cuando G está alto</translation>
    </message>
    <message>
      <source>Capacity [m3]</source>
      <translation>Capacidad [m3]</translation>
    </message>
    <message>
      <source>Capacity of all holds [m3]</source>
      <translation>Capacidad de todas las bodegas [m3]</translation>
    </message>
    <message>
      <source>Capacity of all tanks [m3]</source>
      <translation>Capacidad de todos los tanques [m3]</translation>
    </message>
    <message>
      <source>Cargo spaces.</source>
      <translation>Espacios de carga.</translation>
    </message>
    <message>
      <source>Cases that fail</source>
      <translation>Casos que no cumplen</translation>
    </message>
    <message>
      <source>Cb, at the last draught</source>
      <translation>Cb, al último calado</translation>
    </message>
    <message>
      <source>Centre [m].</source>
      <translation>Centro [m].</translation>
    </message>
    <message>
      <source>Centre of gravity [m].</source>
      <translation>Centro de gravedad [m].</translation>
    </message>
    <message>
      <source>Centre of half the passenger deck, off the centreline [m]. For 171.050. If left out, as far out as the crowds move</source>
      <translation>Centro de media cubierta de pasaje, desde crujía [m]. Para 171.050. Si se omite, tan lejos como se desplazan las aglomeraciones</translation>
    </message>
    <message>
      <source>Centre of the crowd at 2.15 per m², off the centreline [m]. For 171.052. If left out, as far out as the crowds move</source>
      <translation>Centro de la aglomeración a 2,15 por m², desde crujía [m]. Para 171.052. Si se omite, tan lejos como se desplazan las aglomeraciones</translation>
    </message>
    <message>
      <source>Centre of the crowd at 5.38 per m², off the centreline [m]. For 171.052. If left out, at the ship's side</source>
      <translation>Centro de la aglomeración a 5,38 por m², desde crujía [m]. Para 171.052. Si se omite, en el costado</translation>
    </message>
    <message>
      <source>Centre of the sails above the waterline [m].</source>
      <translation>Centro vélico sobre la flotación [m].</translation>
    </message>
    <message>
      <source>Centre of the underwater profile below the waterline [m].</source>
      <translation>Centro de deriva bajo la flotación [m].</translation>
    </message>
    <message>
      <source>Centre of windage above the waterline [m].</source>
      <translation>Centro del área expuesta sobre la flotación [m].</translation>
    </message>
    <message>
      <source>Choose a loading condition of this ship.</source>
      <translation>Elija una condición de carga de este buque.</translation>
    </message>
    <message>
      <source>Class. The society and notation</source>
      <translation>Clase. La sociedad y la notación</translation>
    </message>
    <message>
      <source>Clause.</source>
      <translation>Apartado.</translation>
    </message>
    <message>
      <source>Closing appliances. Hatches, doors and windows are as tight as the category asks, and every other opening is entered as unprotected</source>
      <translation>Dispositivos de cierre. Escotillas, puertas y ventanas tienen la estanqueidad que pide la categoría, y toda otra abertura figura como no protegida</translation>
    </message>
    <message>
      <source>Coastal weather criterion (unattributed variant). Coastal-service notes of unknown origin</source>
      <translation>Criterio meteorológico costero (variante de autoría desconocida). Notas sobre navegación costera, de origen desconocido</translation>
    </message>
    <message>
      <source>Code for workboats. A person weighs 82.5 kg in edition 3, and 75 kg in MGN 280</source>
      <translation>Código de embarcaciones de trabajo. Una persona pesa 82,5 kg en la edición 3, y 75 kg en MGN 280</translation>
    </message>
    <message>
      <source>Column-stabilised.</source>
      <translation>Estabilizada por columnas.</translation>
    </message>
    <message>
      <source>Combined area of the openings [mm2].</source>
      <translation>Área conjunta de las aberturas [mm2].</translation>
    </message>
    <message>
      <source>Condition of ISO 12217. If left out, every test is applied to this condition</source>
      <translation>Condición de la ISO 12217. Si se omite, se aplican a esta condición todos los ensayos</translation>
    </message>
    <message>
      <source>Conducted by.</source>
      <translation>Realizada por.</translation>
    </message>
    <message>
      <source>Confirmed by the user. Answers to the verdict's questions, each as the question gives it</source>
      <translation>Confirmado por el usuario. Respuestas a las preguntas del veredicto, tal como las da cada pregunta</translation>
    </message>
    <message>
      <source>Crest position [m]. From the aft perpendicular</source>
      <translation>Posición de la cresta [m]. Desde la perpendicular de popa</translation>
    </message>
    <message>
      <source>Crests. Of an irregular sea</source>
      <translation>Crestas. De una mar irregular</translation>
    </message>
    <message>
      <source>Crew area [m2].</source>
      <translation>Zona de tripulación [m2].</translation>
    </message>
    <message>
      <source>Crew limit.</source>
      <translation>Límite de tripulación.</translation>
    </message>
    <message>
      <source>Crew positions.</source>
      <translation>Puestos de tripulación.</translation>
    </message>
    <message>
      <source>Cubic roll damping [s/rad2].</source>
      <translation>Amortiguamiento cúbico del balance [s/rad2].</translation>
    </message>
    <message>
      <source>Damage case. She is then flooded, as at its final stage</source>
      <translation>Caso de avería. El buque está entonces inundado, como en su etapa final</translation>
    </message>
    <message>
      <source>Damage: chemical tankers. IBC Code, chapter 2</source>
      <translation>Avería: quimiqueros. Código CIQ, capítulo 2</translation>
    </message>
    <message>
      <source>Damage: fishing vessels, United States. 46 CFR 28.580</source>
      <translation>Avería: pesqueros, Estados Unidos. 46 CFR 28.580</translation>
    </message>
    <message>
      <source>Damage: gas carriers. IGC Code, chapter 2</source>
      <translation>Avería: gaseros. Código CIG, capítulo 2</translation>
    </message>
    <message>
      <source>Damage: offshore supply vessels. MSC.235(82)</source>
      <translation>Avería: buques de suministro mar adentro. MSC.235(82)</translation>
    </message>
    <message>
      <source>Damage: oil tankers. MARPOL Annex I, regulation 28</source>
      <translation>Avería: petroleros. MARPOL, anexo I, regla 28</translation>
    </message>
    <message>
      <source>Damage: passenger ships, SOLAS 90. SOLAS II-1, regulation 8, before 2009; Directive 2009/45/EC</source>
      <translation>Avería: buques de pasaje, SOLAS 90. SOLAS II-1, regla 8, anterior a 2009; Directiva 2009/45/CE</translation>
    </message>
    <message>
      <source>Damage: passenger vessels, United States. 46 CFR 171.080(f)</source>
      <translation>Avería: buques de pasaje, Estados Unidos. 46 CFR 171.080(f)</translation>
    </message>
    <message>
      <source>Damage: reduced freeboard. Load Lines Convention, regulation 27</source>
      <translation>Avería: francobordo reducido. Convenio de Líneas de Carga, regla 27</translation>
    </message>
    <message>
      <source>Damage: subdivision index, SOLAS B-1. SOLAS II-1, part B-1, as amended for 2020</source>
      <translation>Avería: índice de compartimentado, SOLAS B-1. SOLAS II-1, parte B-1, con las enmiendas de 2020</translation>
    </message>
    <message>
      <source>Damage: workboats, United Kingdom. Workboat Code, one-compartment standard</source>
      <translation>Avería: embarcaciones de trabajo, Reino Unido. Workboat Code, norma de un compartimento</translation>
    </message>
    <message>
      <source>Damping for excessive acceleration. Linearised in each sea state, or taken at a roll of 15°</source>
      <translation>Amortiguamiento para la aceleración excesiva. Linealizado en cada estado de mar, o tomado a 15° de balance</translation>
    </message>
    <message>
      <source>Date.</source>
      <translation>Fecha.</translation>
    </message>
    <message>
      <source>Date. If left out, the day of printing</source>
      <translation>Fecha. Si se omite, el día de impresión</translation>
    </message>
    <message>
      <source>Day trips only. Otherwise she is a cabin vessel</source>
      <translation>Solo excursiones de un día. Si no, es un buque con camarotes</translation>
    </message>
    <message>
      <source>Deadweight [t]. For raking damage. If left out, the greatest of the conditions</source>
      <translation>Peso muerto [t]. Para la avería por desgarradura. Si se omite, el mayor de las condiciones</translation>
    </message>
    <message>
      <source>Deck cargo. Adds windage only. Enter its mass as a weight</source>
      <translation>Cubertada. Solo añade área expuesta al viento. Introduzca su masa como un peso</translation>
    </message>
    <message>
      <source>Deck edge [m]. Points on one side or both. If left out, it is found from the hull</source>
      <translation>Borde de cubierta [m]. Puntos de una banda o de ambas. Si se omite, se obtiene del casco</translation>
    </message>
    <message>
      <source>Deck-edge immersion angle [deg].</source>
      <translation>Ángulo de inmersión del borde de cubierta [deg].</translation>
    </message>
    <message>
      <source>Declared as absent. Any of: openings, superstructure, deck-cargo, towline</source>
      <translation>Declarado como ausente. Cualquiera de: openings, superstructure, deck-cargo, towline</translation>
    </message>
    <message>
      <source>Declared by.</source>
      <translation>Declarada por.</translation>
    </message>
    <message>
      <source>Declared for category. It also counts for a less demanding one</source>
      <translation>Declarada para la categoría. Vale también para otra menos exigente</translation>
    </message>
    <message>
      <source>Deepest subdivision draught [m]. If left out, the full-load draught</source>
      <translation>Calado máximo de compartimentado [m]. Si se omite, el calado a plena carga</translation>
    </message>
    <message>
      <source>Deflections to starboard [m]. One for each pendulum</source>
      <translation>Desviaciones a estribor [m]. Una por péndulo</translation>
    </message>
    <message>
      <source>Delivered.</source>
      <translation>Entrega.</translation>
    </message>
    <message>
      <source>Density [t/m3].</source>
      <translation>Densidad [t/m3].</translation>
    </message>
    <message>
      <source>Density of the liquid [t/m3].</source>
      <translation>Densidad del líquido [t/m3].</translation>
    </message>
    <message>
      <source>Depth of the canoe body [m]. Midship freeboard plus the draught without appendages</source>
      <translation>Puntal del casco sin apéndices [m]. Francobordo en el centro más el calado sin apéndices</translation>
    </message>
    <message>
      <source>Depth of the hatch girders [m]. Below the deck; the greater of side girders and end beams</source>
      <translation>Altura de las esloras de la escotilla [m]. Bajo la cubierta; la mayor entre esloras y baos de los extremos</translation>
    </message>
    <message>
      <source>Depth of water [m]. Over the point of contact</source>
      <translation>Profundidad del agua [m]. Sobre el punto de contacto</translation>
    </message>
    <message>
      <source>Description of the ship.</source>
      <translation>Descripción del buque.</translation>
    </message>
    <message>
      <source>Design category sought.</source>
      <translation>Categoría de diseño solicitada.</translation>
    </message>
    <message>
      <source>Design draught [m]. The perpendiculars are measured at its waterline. If left out, 70 % of the depth</source>
      <translation>Calado de proyecto [m]. Las perpendiculares se miden en su flotación. Si se omite, el 70 % del puntal</translation>
    </message>
    <message>
      <source>Designer.</source>
      <translation>Proyectista.</translation>
    </message>
    <message>
      <source>Displacement [t]</source>
      <translation>Desplazamiento [t]</translation>
    </message>
    <message>
      <source>Displacement [t].</source>
      <translation>Desplazamiento [t].</translation>
    </message>
    <message>
      <source>Displacement verified. Over 15 m, the heel test then asks a GM of 0.35 m in place of 0.5 m</source>
      <translation>Desplazamiento verificado. Con más de 15 m, la prueba de escora exige entonces un GM de 0,35 m en lugar de 0,5 m</translation>
    </message>
    <message>
      <source>Displacement, at the last draught [t]</source>
      <translation>Desplazamiento, al último calado [t]</translation>
    </message>
    <message>
      <source>Displacements [t]. If left out, those at round draughts up to the depth</source>
      <translation>Desplazamientos [t]. Si se omiten, los de calados redondos hasta el puntal</translation>
    </message>
    <message>
      <source>Distance from the aft perpendicular [m].</source>
      <translation>Distancia a la perpendicular de popa [m].</translation>
    </message>
    <message>
      <source>Distance from the boat's edge [m].</source>
      <translation>Distancia al costado [m].</translation>
    </message>
    <message>
      <source>Distance moved athwartships [m].</source>
      <translation>Distancia recorrida transversalmente [m].</translation>
    </message>
    <message>
      <source>Distance moved athwartships [m]. From their usual places to the centre of the crowd, at 4 persons per m²</source>
      <translation>Distancia recorrida transversalmente [m]. Desde sus lugares habituales hasta el centro de la aglomeración, a 4 personas por m²</translation>
    </message>
    <message>
      <source>Distance moved upwards [m].</source>
      <translation>Distancia recorrida hacia arriba [m].</translation>
    </message>
    <message>
      <source>Document number.</source>
      <translation>Número de documento.</translation>
    </message>
    <message>
      <source>Downflooding height. Every opening is as high above the water as Part 2 asks</source>
      <translation>Altura de inundación. Toda abertura queda sobre el agua a la altura que pide la parte 2</translation>
    </message>
    <message>
      <source>Draught [m]. If left out, the deepest</source>
      <translation>Calado [m]. Si se omite, el mayor</translation>
    </message>
    <message>
      <source>Draught amidships [m]</source>
      <translation>Calado medio [m]</translation>
    </message>
    <message>
      <source>Draught amidships [m].</source>
      <translation>Calado medio [m].</translation>
    </message>
    <message>
      <source>Draught at the aft perpendicular [m]</source>
      <translation>Calado en la perpendicular de popa [m]</translation>
    </message>
    <message>
      <source>Draught at the aft perpendicular [m].</source>
      <translation>Calado en la perpendicular de popa [m].</translation>
    </message>
    <message>
      <source>Draught at the forward perpendicular [m]</source>
      <translation>Calado en la perpendicular de proa [m]</translation>
    </message>
    <message>
      <source>Draught at the forward perpendicular [m].</source>
      <translation>Calado en la perpendicular de proa [m].</translation>
    </message>
    <message>
      <source>Draught marks.</source>
      <translation>Marcas de calado.</translation>
    </message>
    <message>
      <source>Draughts [m]. If left out, round draughts from the lightship to the highest load line</source>
      <translation>Calados [m]. Si se omite, calados redondos desde el rosca hasta la línea de carga más alta</translation>
    </message>
    <message>
      <source>Draughts [m]. If left out, round draughts up to the depth</source>
      <translation>Calados [m]. Si se omiten, calados redondos hasta el puntal</translation>
    </message>
    <message>
      <source>Draughts [m]. If left out, ten that span the conditions</source>
      <translation>Calados [m]. Si se omiten, diez que abarcan las condiciones</translation>
    </message>
    <message>
      <source>Draughts [m]. If left out, they span the conditions with grain</source>
      <translation>Calados [m]. Si se omiten, abarcan las condiciones con grano</translation>
    </message>
    <message>
      <source>Draughts of the tables [m]. If left out, they span the lightship and every condition</source>
      <translation>Calados de las tablas [m]. Si se omiten, abarcan el buque en rosca y todas las condiciones</translation>
    </message>
    <message>
      <source>Driving parameter.</source>
      <translation>Parámetro de diseño.</translation>
    </message>
    <message>
      <source>Edition of the standard. 2002, or left out for the current one</source>
      <translation>Edición de la norma. 2002, o en blanco para la vigente</translation>
    </message>
    <message>
      <source>Effective position lR, over L. Of the MMG model. If left out, it is estimated</source>
      <translation>Posición efectiva lR, dividida por L. Del modelo MMG. Si se omite, se estima</translation>
    </message>
    <message>
      <source>Enclosed volume [m3]</source>
      <translation>Volumen cerrado [m3]</translation>
    </message>
    <message>
      <source>Encounter period [s].</source>
      <translation>Periodo de encuentro [s].</translation>
    </message>
    <message>
      <source>Ends of the zones [m]. The first and the last bound Ls. If left out, the zones end at the bulkheads</source>
      <translation>Extremos de las zonas [m]. El primero y el último delimitan Ls. Si se omiten, las zonas terminan en los mamparos</translation>
    </message>
    <message>
      <source>Every case in full. Otherwise, of many cases, only the named and the governing ones</source>
      <translation>Todos los casos en detalle. Si no, cuando hay muchos, solo los que tienen nombre y los determinantes</translation>
    </message>
    <message>
      <source>Examine bottom damage. Regulation 9 asks for it where the double bottom is missing or unusual</source>
      <translation>Examinar la avería en el fondo. La regla 9 lo exige donde el doble fondo falta o es poco habitual</translation>
    </message>
    <message>
      <source>Extended low weather deck. The criteria for dead ship and pure loss do not cover such a ship</source>
      <translation>Cubierta de intemperie baja y extensa. Los criterios de buque apagado y de pérdida esencial no cubren un buque así</translation>
    </message>
    <message>
      <source>Extent [m]. Its aft and forward end, for strength. If left out, that of its shape</source>
      <translation>Extensión [m]. Sus extremos de popa y de proa, para la resistencia. Si se omite, los de su forma</translation>
    </message>
    <message>
      <source>Extent. If left out, short for a boat under ISO 12217</source>
      <translation>Extensión. Si se omite, abreviado para una embarcación según la ISO 12217</translation>
    </message>
    <message>
      <source>Extrapolate from seas higher by [m]. Three or more increases of Hs, over at least 2 m</source>
      <translation>Extrapolar desde mares más altos en [m]. Tres o más incrementos de Hs, que abarquen al menos 2 m</translation>
    </message>
    <message>
      <source>Extreme draught, at the last draught [m]</source>
      <translation>Calado fuera de forros, al último calado [m]</translation>
    </message>
    <message>
      <source>Factor for the vertical shift. 1.12 partly filled; 1.06 filled, with voids allowed for in its centre; 1.00 filled, or if the moment includes the factor</source>
      <translation>Factor por corrimiento vertical. 1,12 parcialmente llena; 1,06 llena, si su centro tiene en cuenta los huecos; 1,00 llena, o si el momento ya incluye el factor</translation>
    </message>
    <message>
      <source>Factor of subdivision.</source>
      <translation>Factor de subdivisión.</translation>
    </message>
    <message>
      <source>Failure mode. It sets headings, speed and periods. If left out, parametric roll</source>
      <translation>Modo de fallo. Fija los rumbos, la velocidad y los periodos. Si se omite, balance paramétrico</translation>
    </message>
    <message>
      <source>Failure modes. If left out, all: dead-ship, acceleration, pure-loss, parametric-roll, surf-riding</source>
      <translation>Modos de fallo. Si se omite, todos: dead-ship, acceleration, pure-loss, parametric-roll, surf-riding</translation>
    </message>
    <message>
      <source>Figures from a booklet</source>
      <translation>Datos de un cuadernillo de estabilidad</translation>
    </message>
    <message>
      <source>Figures from a booklet.</source>
      <translation>Datos de un cuadernillo de estabilidad.</translation>
    </message>
    <message>
      <source>File. A TOML file of criteria and heeling levers, or a project file</source>
      <translation>Archivo. Un archivo TOML de criterios y brazos escorantes, o un archivo de proyecto</translation>
    </message>
    <message>
      <source>Fixed ballast. What and where it is. Its mass belongs among the lightship weights</source>
      <translation>Lastre fijo. Qué es y dónde está. Su masa va entre los pesos en rosca</translation>
    </message>
    <message>
      <source>Fixed trim [m]. If left out, the trim is free</source>
      <translation>Asiento fijo [m]. Si se omite, el asiento es libre</translation>
    </message>
    <message>
      <source>Flag.</source>
      <translation>Bandera.</translation>
    </message>
    <message>
      <source>Flag. With the type and the service, it decides which rule sets are proposed</source>
      <translation>Bandera. Con el tipo y el servicio, decide qué criterios se proponen</translation>
    </message>
    <message>
      <source>Floats when flooded. Adds 5 to STIX in the 2002 edition</source>
      <translation>Flota inundada. Suma 5 al STIX en la edición de 2002</translation>
    </message>
    <message>
      <source>Flooding angle [deg].</source>
      <translation>Ángulo de inundación [deg].</translation>
    </message>
    <message>
      <source>Flotation. She passes the tests of flotation when swamped</source>
      <translation>Flotabilidad. Supera los ensayos de flotabilidad estando anegada</translation>
    </message>
    <message>
      <source>Flow straightening γ. Of the MMG model. If left out, it is estimated</source>
      <translation>Enderezamiento del flujo γ. Del modelo MMG. Si se omite, se estima</translation>
    </message>
    <message>
      <source>Follow the hull. Measure the origin and main dimensions at each change, unless they are typed</source>
      <translation>Seguir al casco. Medir el origen y las dimensiones principales en cada cambio, salvo que se escriban</translation>
    </message>
    <message>
      <source>For each unit of the numbers in the table; 0 where it gives positions</source>
      <translation>Por cada unidad de los números de la tabla; 0 si da posiciones</translation>
    </message>
    <message>
      <source>Form of the derivatives. mmg: over L d, with all higher terms. linear: over L², with cross-flow drag</source>
      <translation>Forma de las derivadas. mmg: divididas por L d, con todos los términos superiores. linear: por L², con resistencia transversal</translation>
    </message>
    <message>
      <source>Formula of the wind moment. From the windage area alone or, in current editions, from its lever</source>
      <translation>Fórmula del momento del viento. Solo con el área expuesta al viento o, en las ediciones vigentes, con su brazo</translation>
    </message>
    <message>
      <source>Forward end of the hatch [m].</source>
      <translation>Extremo de proa de la escotilla [m].</translation>
    </message>
    <message>
      <source>Frame 0, from the aft perpendicular [m].</source>
      <translation>Cuaderna 0, desde la perpendicular de popa [m].</translation>
    </message>
    <message>
      <source>Frame numbers. The first frame, each at which the spacing changes, and the last</source>
      <translation>Números de cuaderna. La primera cuaderna, cada una en la que cambia la clara, y la última</translation>
    </message>
    <message>
      <source>Frame spacings [m]. One between each two of those frames</source>
      <translation>Claras de cuadernas [m]. Una entre cada dos de esas cuadernas</translation>
    </message>
    <message>
      <source>Frame table. With the columns frame and x, in place of numbers and spacings</source>
      <translation>Tabla de cuadernas. Con las columnas cuaderna y x, en lugar de números y claras</translation>
    </message>
    <message>
      <source>Frames</source>
      <translation>Cuadernas</translation>
    </message>
    <message>
      <source>Frames. With them, any x can be typed as #42 or #42+0.3</source>
      <translation>Cuadernas. Con ellas, cualquier x puede escribirse como #42 o #42+0.3</translation>
    </message>
    <message>
      <source>Free-surface correction [m].</source>
      <translation>Corrección por superficies libres [m].</translation>
    </message>
    <message>
      <source>Free-surface method. The upright moment, or the true shift of the liquid in heel and trim</source>
      <translation>Método de superficies libres. El momento con el buque adrizado, o el traslado real del líquido con la escora y el asiento</translation>
    </message>
    <message>
      <source>Free-surface moment [t.m].</source>
      <translation>Momento de superficie libre [t.m].</translation>
    </message>
    <message>
      <source>Freeboard that the code asks upright [m]. If she keeps it in the heel test, she may heel 10° in place of 7°</source>
      <translation>Francobordo que exige el código, adrizado [m]. Si lo conserva en la prueba de escora, puede escorar 10° en lugar de 7°</translation>
    </message>
    <message>
      <source>Fresh water allowance [m]. Only where the certificate differs from the rule</source>
      <translation>Permiso de agua dulce [m]. Solo si el certificado difiere de la regla</translation>
    </message>
    <message>
      <source>From a heel of [deg]. If left out, upright, or the static heel under the lever</source>
      <translation>Desde una escora de [deg]. Si se omite, el buque adrizado, o la escora de equilibrio bajo el brazo</translation>
    </message>
    <message>
      <source>Frontal area above water [m2]. If left out, that of hull, superstructure and deck cargo</source>
      <translation>Área frontal sobre el agua [m2]. Si se omite, la del casco, la superestructura y la cubertada</translation>
    </message>
    <message>
      <source>Full deck. She is fully decked, as the standard defines it</source>
      <translation>Cubierta completa. Tiene cubierta completa, según la define la norma</translation>
    </message>
    <message>
      <source>Full-load draught [m]. If left out, that of the deepest condition</source>
      <translation>Calado a plena carga [m]. Si se omite, el de la condición más cargada</translation>
    </message>
    <message>
      <source>Further inputs.</source>
      <translation>Otros datos.</translation>
    </message>
    <message>
      <source>Further trims [m]. Each is added at all three draughts. If left out, those the conditions need</source>
      <translation>Otros asientos [m]. Cada uno se suma en los tres calados. Si se omiten, los que necesiten las condiciones</translation>
    </message>
    <message>
      <source>Further wind areas.</source>
      <translation>Otras áreas expuestas al viento.</translation>
    </message>
    <message>
      <source>GM at the three draughts [m]. Deepest, partial and light. Without GM or KG, it follows the conditions</source>
      <translation>GM en los tres calados [m]. Máximo, parcial y en rosca. Sin GM ni KG, sigue a las condiciones</translation>
    </message>
    <message>
      <source>GM that is left [m]</source>
      <translation>GM remanente [m]</translation>
    </message>
    <message>
      <source>GM, corrected [m]</source>
      <translation>GM corregido [m]</translation>
    </message>
    <message>
      <source>GM, corrected [m].</source>
      <translation>GM corregido [m].</translation>
    </message>
    <message>
      <source>GZ table. A table in place of heel and gz</source>
      <translation>Tabla de GZ. Una tabla en lugar de heel y gz</translation>
    </message>
    <message>
      <source>Generate the cases. From each rule's extents of damage. Otherwise only named cases are judged</source>
      <translation>Generar los casos. A partir de las extensiones de avería de cada regla. En otro caso solo se evalúan los casos definidos</translation>
    </message>
    <message>
      <source>Governing check</source>
      <translation>Criterio determinante</translation>
    </message>
    <message>
      <source>Greatest GZ [m]</source>
      <translation>Mayor GZ [m]</translation>
    </message>
    <message>
      <source>Greatest KG that is permitted at every waterline [m]</source>
      <translation>Mayor KG admisible en todas las flotaciones [m]</translation>
    </message>
    <message>
      <source>Greatest crew in that category</source>
      <translation>Tripulación máxima en esa categoría</translation>
    </message>
    <message>
      <source>Greatest heave over the wave's amplitude</source>
      <translation>Mayor arfada entre la amplitud de la ola</translation>
    </message>
    <message>
      <source>Greatest heel for the crane [deg].</source>
      <translation>Escora máxima para la grúa [deg].</translation>
    </message>
    <message>
      <source>Greatest heeling moment [t.m].</source>
      <translation>Momento escorante máximo [t.m].</translation>
    </message>
    <message>
      <source>Greatest moment [kN.m]</source>
      <translation>Momento máximo [kN.m]</translation>
    </message>
    <message>
      <source>Greatest roll [deg]</source>
      <translation>Balance máximo [deg]</translation>
    </message>
    <message>
      <source>Greatest rudder angle [deg]. If left out, 35°</source>
      <translation>Ángulo máximo del timón [deg]. Si se omite, 35°</translation>
    </message>
    <message>
      <source>Greatest shear [kN]</source>
      <translation>Cortante máximo [kN]</translation>
    </message>
    <message>
      <source>Greatest significant roll [deg]</source>
      <translation>Mayor balance significativo [deg]</translation>
    </message>
    <message>
      <source>Greatest significant wave height [m]</source>
      <translation>Altura significativa de ola máxima [m]</translation>
    </message>
    <message>
      <source>Greatest significant wave height [m].</source>
      <translation>Altura significativa de ola máxima [m].</translation>
    </message>
    <message>
      <source>Greatest wind pressure [Pa]. Where it is stated, the wind check may replace the basic one</source>
      <translation>Presión máxima del viento [Pa]. Si se indica, la comprobación con viento puede sustituir a la básica</translation>
    </message>
    <message>
      <source>Gross tonnage.</source>
      <translation>Arqueo bruto.</translation>
    </message>
    <message>
      <source>Group.</source>
      <translation>Grupo.</translation>
    </message>
    <message>
      <source>Gust factor. If left out, 1.5 for wind, and otherwise 1</source>
      <translation>Factor de ráfaga. Si se omite, 1,5 para el viento y 1 en los demás casos</translation>
    </message>
    <message>
      <source>HSC Code: monohulls. 2000 HSC Code, resolution MSC.97(73)</source>
      <translation>Código NGV: monocascos. Código NGV 2000, resolución MSC.97(73)</translation>
    </message>
    <message>
      <source>Habitable. She has a cabin to sleep in. It matters for a multihull</source>
      <translation>Habitable. Tiene un camarote para dormir. Importa en un multicasco</translation>
    </message>
    <message>
      <source>Has a valve. It then never counts as instantaneous</source>
      <translation>Tiene válvula. Entonces nunca se considera instantánea</translation>
    </message>
    <message>
      <source>Hatch</source>
      <translation>Escotilla</translation>
    </message>
    <message>
      <source>Hatch.</source>
      <translation>Escotilla.</translation>
    </message>
    <message>
      <source>Heading [deg]. Heading 0° is a head sea, 90° a sea from starboard and 180° a following sea.</source>
      <translation>Rumbo relativo [deg]. El rumbo relativo 0° es mar de proa, 90° mar por estribor y 180° mar de popa.</translation>
    </message>
    <message>
      <source>Headings [deg]. 0 is a head sea, 90 a sea from starboard and 180 a following sea</source>
      <translation>Rumbos [deg]. 0 es mar de proa, 90 mar por estribor y 180 mar de popa</translation>
    </message>
    <message>
      <source>Headings [deg]. 0 is a head sea, and 90 a sea from starboard. If left out, the usual ones</source>
      <translation>Rumbos [deg]. 0 es mar de proa, y 90 mar por estribor. Si se omiten, los habituales</translation>
    </message>
    <message>
      <source>Heave damping, over critical. It no longer has an effect</source>
      <translation>Amortiguamiento de arfada, respecto al crítico. Ya no tiene efecto</translation>
    </message>
    <message>
      <source>Heel [deg].</source>
      <translation>Escora [deg].</translation>
    </message>
    <message>
      <source>Heel at the greatest GZ [deg]</source>
      <translation>Escora del mayor GZ [deg]</translation>
    </message>
    <message>
      <source>Heeled freeboard. In the offset-load test she keeps any freeboard that the standard asks</source>
      <translation>Francobordo con escora. En el ensayo de carga descentrada conserva el francobordo que pida la norma</translation>
    </message>
    <message>
      <source>Heeling lever. The name of a heeling lever</source>
      <translation>Brazo escorante. El nombre de un brazo escorante</translation>
    </message>
    <message>
      <source>Heeling moment [t.m].</source>
      <translation>Momento escorante [t.m].</translation>
    </message>
    <message>
      <source>Heeling moment of the passengers [t.m]. If left out, that of the crowds</source>
      <translation>Momento escorante de los pasajeros [t.m]. Si se omite, el de las aglomeraciones</translation>
    </message>
    <message>
      <source>Heeling moment of the survival craft [t.m]. Loaded and swung out on one side; 0 if none is launched by davit</source>
      <translation>Momento escorante de las embarcaciones de supervivencia [t.m]. Cargadas y zalladas a una banda; 0 si ninguna se arría con pescante</translation>
    </message>
    <message>
      <source>Heeling moment to starboard [t.m].</source>
      <translation>Momento escorante a estribor [t.m].</translation>
    </message>
    <message>
      <source>Heels [deg].</source>
      <translation>Escoras [deg].</translation>
    </message>
    <message>
      <source>Heels [deg]. If left out, every 5° up to 90°, or 180° for a sailing boat</source>
      <translation>Escoras [deg]. Si se omiten, cada 5° hasta 90°, o hasta 180° en un velero</translation>
    </message>
    <message>
      <source>Heels the ship to.</source>
      <translation>Escora el buque a.</translation>
    </message>
    <message>
      <source>Height above the baseline [m].</source>
      <translation>Altura sobre la línea base [m].</translation>
    </message>
    <message>
      <source>Height of its zero above the baseline [m].</source>
      <translation>Altura de su cero sobre la línea base [m].</translation>
    </message>
    <message>
      <source>Height of the bulkhead deck [m]. The margin line lies below it. If left out, it is the deck edge</source>
      <translation>Altura de la cubierta de cierre [m]. La línea de margen queda por debajo. Si se omite, es el borde de la cubierta</translation>
    </message>
    <message>
      <source>Height of the keel [m]. Above the baseline, at the end that lands first</source>
      <translation>Altura de la quilla [m]. Sobre la línea base, en el extremo que toca primero</translation>
    </message>
    <message>
      <source>Highest speed of the charts [kn]. If left out, a little over the service speed</source>
      <translation>Velocidad máxima de los diagramas [kn]. Si se omite, algo más que la velocidad de servicio</translation>
    </message>
    <message>
      <source>Hogging moment [kN.m].</source>
      <translation>Momento de quebranto [kN.m].</translation>
    </message>
    <message>
      <source>Hold</source>
      <translation>Bodega</translation>
    </message>
    <message>
      <source>Holds with loose water. If left out, one as long and as broad as the ship</source>
      <translation>Bodegas con agua libre. Si se omite, una tan larga y tan ancha como el buque</translation>
    </message>
    <message>
      <source>Holds.</source>
      <translation>Bodegas.</translation>
    </message>
    <message>
      <source>Hours in each situation. Rounded up to a multiple of three</source>
      <translation>Horas por situación. Se redondea por exceso a un múltiplo de tres</translation>
    </message>
    <message>
      <source>How far the origin has moved within the hull since the ship was made</source>
      <translation>Cuánto se ha desplazado el origen dentro del casco desde que se creó el buque</translation>
    </message>
    <message>
      <source>How the table was understood</source>
      <translation>Cómo se ha interpretado la tabla</translation>
    </message>
    <message>
      <source>Hull beam [m].</source>
      <translation>Manga del casco [m].</translation>
    </message>
    <message>
      <source>Hull length [m].</source>
      <translation>Eslora del casco [m].</translation>
    </message>
    <message>
      <source>Hull.</source>
      <translation>Casco.</translation>
    </message>
    <message>
      <source>IMO number. Seven digits</source>
      <translation>Número OMI. Siete cifras</translation>
    </message>
    <message>
      <source>IS Code: anchor handling. 2008 IS Code, as amended by resolution MSC.415(97)</source>
      <translation>Código IS: manejo de anclas. Código IS 2008, enmendado por la resolución MSC.415(97)</translation>
    </message>
    <message>
      <source>IS Code: containerships over 100 m. 2008 IS Code, resolution MSC.267(85)</source>
      <translation>Código IS: portacontenedores de más de 100 m. Código IS 2008, resolución MSC.267(85)</translation>
    </message>
    <message>
      <source>IS Code: escort towing. 2008 IS Code, as amended by resolution MSC.415(97)</source>
      <translation>Código IS: remolque de escolta. Código IS 2008, enmendado por la resolución MSC.415(97)</translation>
    </message>
    <message>
      <source>IS Code: fishing vessels. 2008 IS Code, resolution MSC.267(85)</source>
      <translation>Código IS: buques pesqueros. Código IS 2008, resolución MSC.267(85)</translation>
    </message>
    <message>
      <source>IS Code: general criteria. 2008 IS Code, resolution MSC.267(85)</source>
      <translation>Código IS: criterios generales. Código IS 2008, resolución MSC.267(85)</translation>
    </message>
    <message>
      <source>IS Code: grain in bulk. International Grain Code, resolution MSC.23(59)</source>
      <translation>Código IS: grano a granel. Código internacional para el transporte de grano, resolución MSC.23(59)</translation>
    </message>
    <message>
      <source>IS Code: lifting. 2008 IS Code, as amended by resolution MSC.415(97)</source>
      <translation>Código IS: izado. Código IS 2008, enmendado por la resolución MSC.415(97)</translation>
    </message>
    <message>
      <source>IS Code: offshore supply vessels. 2008 IS Code, resolution MSC.267(85)</source>
      <translation>Código IS: buques de suministro mar adentro. Código IS 2008, resolución MSC.267(85)</translation>
    </message>
    <message>
      <source>IS Code: passenger ships. 2008 IS Code, resolution MSC.267(85)</source>
      <translation>Código IS: buques de pasaje. Código IS 2008, resolución MSC.267(85)</translation>
    </message>
    <message>
      <source>IS Code: pontoons. 2008 IS Code, resolution MSC.267(85)</source>
      <translation>Código IS: pontones. Código IS 2008, resolución MSC.267(85)</translation>
    </message>
    <message>
      <source>IS Code: timber deck cargo. 2008 IS Code, resolution MSC.267(85)</source>
      <translation>Código IS: cubertada de madera. Código IS 2008, resolución MSC.267(85)</translation>
    </message>
    <message>
      <source>IS Code: towing. 2008 IS Code, as amended by resolution MSC.415(97)</source>
      <translation>Código IS: remolque. Código IS 2008, enmendado por la resolución MSC.415(97)</translation>
    </message>
    <message>
      <source>IS Code: weather criterion for fishing vessels. 2008 IS Code, resolution MSC.267(85)</source>
      <translation>Código IS: criterio meteorológico para pesqueros. Código IS 2008, resolución MSC.267(85)</translation>
    </message>
    <message>
      <source>IS Code: weather criterion. 2008 IS Code, resolution MSC.267(85)</source>
      <translation>Código IS: criterio meteorológico. Código IS 2008, resolución MSC.267(85)</translation>
    </message>
    <message>
      <source>IS Code: wide, shallow ships. Explanatory notes to the IS Code, MSC.1/Circ.1281</source>
      <translation>Código IS: buques de mucha manga y poco puntal. Notas explicativas del Código IS, MSC.1/Circ.1281</translation>
    </message>
    <message>
      <source>ISO 12217-1: non-sailing boats. ISO 12217-1</source>
      <translation>ISO 12217-1: embarcaciones no propulsadas a vela. ISO 12217-1</translation>
    </message>
    <message>
      <source>ISO 12217-2: sailing monohulls. ISO 12217-2</source>
      <translation>ISO 12217-2: monocascos de vela. ISO 12217-2</translation>
    </message>
    <message>
      <source>Ice on each side [kg/m2].</source>
      <translation>Hielo en cada costado [kg/m2].</translation>
    </message>
    <message>
      <source>Ice on exposed decks [kg/m2].</source>
      <translation>Hielo en cubiertas de intemperie [kg/m2].</translation>
    </message>
    <message>
      <source>Icing</source>
      <translation>Acumulación de hielo</translation>
    </message>
    <message>
      <source>Icing.</source>
      <translation>Acumulación de hielo.</translation>
    </message>
    <message>
      <source>In harbour. She does not go to sea in this condition</source>
      <translation>En puerto. No sale a la mar en esta condición</translation>
    </message>
    <message>
      <source>In m by the stern, at which the sounding or ullage was read</source>
      <translation>En m, apopante; con él se leyó la sonda o el vacío</translation>
    </message>
    <message>
      <source>In per cent, m3, t or m, by its measure</source>
      <translation>En tanto por ciento, m3, t o m, según su medida</translation>
    </message>
    <message>
      <source>In t/m3; 0 for that of the tank</source>
      <translation>En t/m3; 0 para la del tanque</translation>
    </message>
    <message>
      <source>Inclining test.</source>
      <translation>Prueba de estabilidad.</translation>
    </message>
    <message>
      <source>Initial list [deg].</source>
      <translation>Escora inicial [deg].</translation>
    </message>
    <message>
      <source>Inland: container vessels. ES-TRIN, as read in the Rhine vessel inspection regulations</source>
      <translation>Navegación interior: portacontenedores. ES-TRIN, según los reglamentos de inspección de buques del Rin</translation>
    </message>
    <message>
      <source>Inland: passenger vessels. ES-TRIN, as read in the Rhine vessel inspection regulations</source>
      <translation>Navegación interior: buques de pasaje. ES-TRIN, según los reglamentos de inspección de buques del Rin</translation>
    </message>
    <message>
      <source>Inversion of a multihull. If she is liable to invert, she floats upside down and has a way out</source>
      <translation>Vuelco de un multicasco. Si es propensa al vuelco, flota invertida y tiene una vía de escape</translation>
    </message>
    <message>
      <source>Its centre, above the baseline [m].</source>
      <translation>Su centro, sobre la línea base [m].</translation>
    </message>
    <message>
      <source>Its position xH, over L. Of the MMG model. If left out, it is estimated</source>
      <translation>Su posición xH, dividida por L. Del modelo MMG. Si se omite, se estima</translation>
    </message>
    <message>
      <source>Its spreadsheet is gone. Undo that, or choose another as Table.</source>
      <translation>Su hoja de cálculo ya no existe. Deshaga eso, o elija otra en Table.</translation>
    </message>
    <message>
      <source>Its values.</source>
      <translation>Sus valores.</translation>
    </message>
    <message>
      <source>KB, at the last draught [m]</source>
      <translation>KB, al último calado [m]</translation>
    </message>
    <message>
      <source>KG at the three draughts [m]. In place of GM, and corrected for free surface</source>
      <translation>KG en los tres calados [m]. En lugar de GM, y corregido por superficies libres</translation>
    </message>
    <message>
      <source>KG, corrected [m]</source>
      <translation>KG corregido [m]</translation>
    </message>
    <message>
      <source>KG, corrected [m].</source>
      <translation>KG corregido [m].</translation>
    </message>
    <message>
      <source>KG, corrected [m]. If left out, they span the conditions with grain</source>
      <translation>KG corregido [m]. Si se omiten, abarcan las condiciones con grano</translation>
    </message>
    <message>
      <source>KMt, at the last draught [m]</source>
      <translation>KMt, al último calado [m]</translation>
    </message>
    <message>
      <source>Keel laid.</source>
      <translation>Puesta de quilla.</translation>
    </message>
    <message>
      <source>Keel on the blocks [m]. The ends of the keel that bears. If left out, the perpendiculars</source>
      <translation>Quilla sobre los picaderos [m]. Los extremos de la quilla que apoya. Si se omite, las perpendiculares</translation>
    </message>
    <message>
      <source>Kind.</source>
      <translation>Clase.</translation>
    </message>
    <message>
      <source>Kind. The standard conditions use up stores and discharge cargo</source>
      <translation>Clase. Las condiciones normales consumen las provisiones y descargan la carga</translation>
    </message>
    <message>
      <source>Knockdown and wind stiffness. She passes those tests, if her option has them</source>
      <translation>Recuperación tras tumbarse y rigidez al viento. Supera esos ensayos, si su opción los incluye</translation>
    </message>
    <message>
      <source>LCB, at the last draught [m]</source>
      <translation>LCB, al último calado [m]</translation>
    </message>
    <message>
      <source>LCG [m]. If left out, the LCB of the level hull</source>
      <translation>LCG [m]. Si se omite, el LCB del casco sin asiento</translation>
    </message>
    <message>
      <source>Language.</source>
      <translation>Idioma.</translation>
    </message>
    <message>
      <source>Least GM [m]. May be lowered for a complete superstructure, or a length of 70 m or more</source>
      <translation>GM mínimo [m]. Puede reducirse con superestructura completa, o con una eslora de 70 m o más</translation>
    </message>
    <message>
      <source>Least GM at the critical instant [m]. As the dock asks. GM must be above it</source>
      <translation>GM mínimo en el instante crítico [m]. El que pida el dique. GM debe superarlo</translation>
    </message>
    <message>
      <source>Least GM of any condition [m]</source>
      <translation>Menor GM de todas las condiciones [m]</translation>
    </message>
    <message>
      <source>Least floodable length [m]</source>
      <translation>Eslora inundable mínima [m]</translation>
    </message>
    <message>
      <source>Least freeboard at the stern [m]. From table 174.185. If left out, 0.30 m under 20 m of length, or else 0.66 m</source>
      <translation>Francobordo mínimo en la popa [m]. De la tabla 174.185. Si se omite, 0,30 m con menos de 20 m de eslora, y si no, 0,66 m</translation>
    </message>
    <message>
      <source>Least range of stability under sail [deg]. Under 24 m, MGN 280 may ask more than 90°, by length and area of operation</source>
      <translation>Gama mínima de estabilidad a vela [deg]. Con menos de 24 m, MGN 280 puede exigir más de 90°, según la eslora y la zona de navegación</translation>
    </message>
    <message>
      <source>Leave out tanks and holds. Otherwise a tank or a hold within the shape is an error</source>
      <translation>Excluir tanques y bodegas. En otro caso, un tanque o una bodega dentro de la forma es un error</translation>
    </message>
    <message>
      <source>Length [m].</source>
      <translation>Eslora [m].</translation>
    </message>
    <message>
      <source>Length between perpendiculars [m].</source>
      <translation>Eslora entre perpendiculares [m].</translation>
    </message>
    <message>
      <source>Length of contact [m]. The reaction is spread over it, for strength. If left out, it acts at a point</source>
      <translation>Longitud del contacto [m]. La reacción se reparte en ella, para la resistencia. Si se omite, actúa en un punto</translation>
    </message>
    <message>
      <source>Lift slope fα. Of the MMG model. If left out, it is estimated</source>
      <translation>Pendiente de sustentación fα. Del modelo MMG. Si se omite, se estima</translation>
    </message>
    <message>
      <source>Light service draught [m]. If left out, that of the lightest condition</source>
      <translation>Calado de servicio en rosca [m]. Si se omite, el de la condición más ligera</translation>
    </message>
    <message>
      <source>Lightship distribution. A table of aft, forward and mass, which is fitted to the lightship's weights</source>
      <translation>Distribución del peso en rosca. Una tabla de popa, proa y masa, que se ajusta a los pesos del buque en rosca</translation>
    </message>
    <message>
      <source>Lightship weight list. A table of further weights</source>
      <translation>Lista de pesos del buque en rosca. Una tabla con más pesos</translation>
    </message>
    <message>
      <source>Lightship.</source>
      <translation>Peso en rosca.</translation>
    </message>
    <message>
      <source>Limiting KG for the second-generation and the damage criteria too. Switch off to save some seconds for each draught. The booklet then warns of it</source>
      <translation>KG límite también para los criterios de segunda generación y de avería. Desactívelo para ahorrar unos segundos por calado. El cuaderno lo advierte entonces</translation>
    </message>
    <message>
      <source>Linear roll damping [1/s].</source>
      <translation>Amortiguamiento lineal del balance [1/s].</translation>
    </message>
    <message>
      <source>Lines [m].</source>
      <translation>Líneas [m].</translation>
    </message>
    <message>
      <source>Liquid.</source>
      <translation>Líquido.</translation>
    </message>
    <message>
      <source>List to starboard [deg]</source>
      <translation>Escora a estribor [deg]</translation>
    </message>
    <message>
      <source>Live. Calculate at every recompute. Otherwise results wait until they are updated</source>
      <translation>En vivo. Calcular en cada recálculo. Si no, los resultados esperan hasta que se actualicen</translation>
    </message>
    <message>
      <source>Load line</source>
      <translation>Línea de carga</translation>
    </message>
    <message>
      <source>Load line.</source>
      <translation>Línea de carga.</translation>
    </message>
    <message>
      <source>Load lines. From the certificate, above the baseline</source>
      <translation>Líneas de carga. Según el certificado, sobre la línea base</translation>
    </message>
    <message>
      <source>Load-line zone or season. For a condition that names none. If left out, that of the lowest line</source>
      <translation>Zona o periodo de francobordo. Para una condición que no indique ninguna. Si se omite, la de la línea más baja</translation>
    </message>
    <message>
      <source>Load-line zone or season. Where it differs from the one given for the ship</source>
      <translation>Zona o periodo de francobordo. Si difiere de la indicada para el buque</translation>
    </message>
    <message>
      <source>Loading computer. The one on board, and its approval</source>
      <translation>Ordenador de carga. El de a bordo, y su aprobación</translation>
    </message>
    <message>
      <source>Loading condition.</source>
      <translation>Condición de carga.</translation>
    </message>
    <message>
      <source>Loading conditions.</source>
      <translation>Condiciones de carga.</translation>
    </message>
    <message>
      <source>Loading conditions. By name. If left out, all</source>
      <translation>Condiciones de carga. Por su nombre. Si se omite, todas</translation>
    </message>
    <message>
      <source>Logo. A PNG or JPEG file</source>
      <translation>Logotipo. Un archivo PNG o JPEG</translation>
    </message>
    <message>
      <source>Longitudinal strength. The ship's permissible still-water values; IACS UR S11</source>
      <translation>Resistencia longitudinal. Los valores admisibles del buque en aguas tranquilas; IACS UR S11</translation>
    </message>
    <message>
      <source>Longitudinal, at y [m].</source>
      <translation>Longitudinal, en y [m].</translation>
    </message>
    <message>
      <source>Lower edge [m].</source>
      <translation>Borde inferior [m].</translation>
    </message>
    <message>
      <source>MODU Code: drilling units. MODU Code, with the wind of 46 CFR 174.055</source>
      <translation>Código MODU: unidades de perforación. Código MODU, con el viento de 46 CFR 174.055</translation>
    </message>
    <message>
      <source>Margin of the governing check, over its limit [%]</source>
      <translation>Margen del criterio determinante, respecto a su límite [%]</translation>
    </message>
    <message>
      <source>Mass [t]</source>
      <translation>Masa [t]</translation>
    </message>
    <message>
      <source>Mass [t].</source>
      <translation>Masa [t].</translation>
    </message>
    <message>
      <source>Mass of a person [t].</source>
      <translation>Masa de una persona [t].</translation>
    </message>
    <message>
      <source>Mass per area [t/m2].</source>
      <translation>Masa por unidad de área [t/m2].</translation>
    </message>
    <message>
      <source>Mass per length [t/m].</source>
      <translation>Masa por unidad de longitud [t/m].</translation>
    </message>
    <message>
      <source>Mass when full [t]</source>
      <translation>Masa con el tanque lleno [t]</translation>
    </message>
    <message>
      <source>Mean breadth [m].</source>
      <translation>Anchura media [m].</translation>
    </message>
    <message>
      <source>Mean draught [m].</source>
      <translation>Calado medio [m].</translation>
    </message>
    <message>
      <source>Mean height [m].</source>
      <translation>Altura media [m].</translation>
    </message>
    <message>
      <source>Method for the downflooding height. Categories C and D always follow Annex A</source>
      <translation>Método para la altura de inundación. Las categorías C y D siguen siempre el anexo A</translation>
    </message>
    <message>
      <source>Middle of the rudder above the baseline [m]. If left out, half the span</source>
      <translation>Centro del timón sobre la línea base [m]. Si se omite, la mitad de la altura de la pala</translation>
    </message>
    <message>
      <source>Midship coefficient.</source>
      <translation>Coeficiente de la maestra.</translation>
    </message>
    <message>
      <source>Minutes in each run. A whole number of runs must make three hours</source>
      <translation>Minutos por realización. Un número entero de realizaciones debe sumar tres horas</translation>
    </message>
    <message>
      <source>Moment of inertia amidships [m4].</source>
      <translation>Momento de inercia en la maestra [m4].</translation>
    </message>
    <message>
      <source>Moment of the counter-ballast [t.m]. Its mass is in the loading condition, on the centreline</source>
      <translation>Momento del contralastre [t.m]. Su masa está en la condición de carga, en crujía</translation>
    </message>
    <message>
      <source>Moment, of its limit [%]</source>
      <translation>Momento, respecto a su límite [%]</translation>
    </message>
    <message>
      <source>Mooring.</source>
      <translation>Amarre.</translation>
    </message>
    <message>
      <source>Most persons on board.</source>
      <translation>Máximo de personas a bordo.</translation>
    </message>
    <message>
      <source>Moulded breadth [m].</source>
      <translation>Manga de trazado [m].</translation>
    </message>
    <message>
      <source>Moulded depth [m].</source>
      <translation>Puntal de trazado [m].</translation>
    </message>
    <message>
      <source>Moulded displacement, at the last draught [t]</source>
      <translation>Desplazamiento de trazado, al último calado [t]</translation>
    </message>
    <message>
      <source>Moulded volume, at the last draught [m3]</source>
      <translation>Volumen de trazado, al último calado [m3]</translation>
    </message>
    <message>
      <source>Multihull. Hulls that float side by side are found without it</source>
      <translation>Multicasco. Los cascos que flotan uno junto a otro se detectan sin marcarlo</translation>
    </message>
    <message>
      <source>Name.</source>
      <translation>Nombre.</translation>
    </message>
    <message>
      <source>Name. The name of the draught mark</source>
      <translation>Nombre. El nombre de la marca de calado</translation>
    </message>
    <message>
      <source>Name. The name of the opening</source>
      <translation>Nombre. El nombre de la abertura</translation>
    </message>
    <message>
      <source>Narrow side decks. The crew area includes side decks under 0.4 m wide</source>
      <translation>Pasillos laterales estrechos. La zona de tripulación incluye pasillos laterales de menos de 0,4 m de ancho</translation>
    </message>
    <message>
      <source>Negative shear [kN].</source>
      <translation>Cortante negativo [kN].</translation>
    </message>
    <message>
      <source>Neutral axis above the baseline [m]. If left out, half the depth</source>
      <translation>Eje neutro sobre la línea base [m]. Si se omite, la mitad del puntal</translation>
    </message>
    <message>
      <source>Notes to the master. One paragraph each</source>
      <translation>Instrucciones al capitán. Un párrafo por cada una</translation>
    </message>
    <message>
      <source>Number of propellers.</source>
      <translation>Número de hélices.</translation>
    </message>
    <message>
      <source>Number of rudders.</source>
      <translation>Número de timones.</translation>
    </message>
    <message>
      <source>N′φ, for each radian of heel.</source>
      <translation>N′φ, por radián de escora.</translation>
    </message>
    <message>
      <source>Observed encounter</source>
      <translation>Encuentro observado</translation>
    </message>
    <message>
      <source>Observed encounter.</source>
      <translation>Encuentro observado.</translation>
    </message>
    <message>
      <source>Official number.</source>
      <translation>Matrícula.</translation>
    </message>
    <message>
      <source>On both sides. It has a twin across the centreline</source>
      <translation>A ambas bandas. Tiene una simétrica respecto a crujía</translation>
    </message>
    <message>
      <source>Open cross-connection. Tanks that give the same name here share one level and one free surface</source>
      <translation>Interconexión abierta. Los tanques que llevan aquí el mismo nombre comparten nivel y superficie libre</translation>
    </message>
    <message>
      <source>Open deck is watertight. Otherwise the rim of a hull modelled without its deck is a flooding line</source>
      <translation>La cubierta abierta es estanca. Si no, el contorno de un casco modelado sin cubierta es una línea de inundación</translation>
    </message>
    <message>
      <source>Open depth within the cover [m]. Mean depth of the space in the hatch cover that grain can shift into</source>
      <translation>Altura libre dentro de la tapa [m]. Altura media del espacio de la tapa de escotilla al que puede correrse el grano</translation>
    </message>
    <message>
      <source>Open questions. While there is one, a pass is provisional</source>
      <translation>Preguntas abiertas. Mientras haya una, el cumplimiento es provisional</translation>
    </message>
    <message>
      <source>Open-water table. A table with the columns J and KT</source>
      <translation>Tabla de propulsor aislado. Una tabla con las columnas J y KT</translation>
    </message>
    <message>
      <source>Openings.</source>
      <translation>Aberturas.</translation>
    </message>
    <message>
      <source>Order of using and ballasting tanks. One step each</source>
      <translation>Orden de consumo y lastrado de los tanques. Un paso en cada línea</translation>
    </message>
    <message>
      <source>Origin of KG. A KG that is only calculated is raised by 5 % of the canoe body's depth</source>
      <translation>Origen de KG. Un KG solo calculado se aumenta en el 5 % del puntal del casco sin apéndices</translation>
    </message>
    <message>
      <source>Origin of the lightship. Where it is not an inclining test of this project: a sister ship's, say</source>
      <translation>Origen del peso en rosca. Si no es una prueba de estabilidad de este proyecto: la de un buque gemelo, por ejemplo</translation>
    </message>
    <message>
      <source>Origin of the ship frame [m]. In the model, after scaling and turning</source>
      <translation>Origen de los ejes del buque [m]. En el modelo, tras escalarlo y girarlo</translation>
    </message>
    <message>
      <source>Over at most [deg]. The span ends so far past its start, if that comes first</source>
      <translation>A lo largo de, como máximo [deg]. El intervalo termina a esta distancia de su inicio, si eso ocurre antes</translation>
    </message>
    <message>
      <source>Own criteria. As entered by the user</source>
      <translation>Criterios propios. Según los ha introducido el usuario</translation>
    </message>
    <message>
      <source>Owner.</source>
      <translation>Armador.</translation>
    </message>
    <message>
      <source>Paper.</source>
      <translation>Papel.</translation>
    </message>
    <message>
      <source>Partial deck. She is at least partly decked, as the standard defines it</source>
      <translation>Cubierta parcial. Tiene al menos cubierta parcial, según la define la norma</translation>
    </message>
    <message>
      <source>Passenger ship.</source>
      <translation>Buque de pasaje.</translation>
    </message>
    <message>
      <source>Passengers among them. If left out, all the persons of a passenger ship</source>
      <translation>Pasajeros entre ellas. Si se omite, todas las personas de un buque de pasaje</translation>
    </message>
    <message>
      <source>Passengers. For the short cut, with all at the ship's side. With a crowd too, the worse holds</source>
      <translation>Pasaje. Para el método simplificado, con todos en el costado. Si hay también una aglomeración, vale lo peor</translation>
    </message>
    <message>
      <source>Pendulum lengths [m].</source>
      <translation>Longitudes de los péndulos [m].</translation>
    </message>
    <message>
      <source>Permeabilities.</source>
      <translation>Permeabilidades.</translation>
    </message>
    <message>
      <source>Permeability. If left out, that of its use</source>
      <translation>Permeabilidad. Si se omite, la de su uso</translation>
    </message>
    <message>
      <source>Permeability. The share of the shape that cargo can fill, up to 1</source>
      <translation>Permeabilidad. La fracción de la forma que puede ocupar la carga, hasta 1</translation>
    </message>
    <message>
      <source>Permeability. The share of the shape that liquid can fill, up to 1</source>
      <translation>Permeabilidad. La fracción de la forma que puede ocupar el líquido, hasta 1</translation>
    </message>
    <message>
      <source>Permissible values.</source>
      <translation>Valores admisibles.</translation>
    </message>
    <message>
      <source>Permitted load [t/m2].</source>
      <translation>Carga admisible [t/m2].</translation>
    </message>
    <message>
      <source>Persons.</source>
      <translation>Personas.</translation>
    </message>
    <message>
      <source>Pin, from the stern [m].</source>
      <translation>Distancia del pin a la popa [m].</translation>
    </message>
    <message>
      <source>Pin, off the centreline [m].</source>
      <translation>Distancia del pin a crujía [m].</translation>
    </message>
    <message>
      <source>Pitch damping, over critical. It no longer has an effect</source>
      <translation>Amortiguamiento de cabeceo, respecto al crítico. Ya no tiene efecto</translation>
    </message>
    <message>
      <source>Pitch radius of gyration over L. Of the ship alone, and also taken for yaw. 0.25 unless given</source>
      <translation>Radio de giro de cabeceo entre L. Del buque solo; se toma también para la guiñada. 0,25 si no se indica</translation>
    </message>
    <message>
      <source>Place in lists and reports</source>
      <translation>Posición en listas e informes</translation>
    </message>
    <message>
      <source>Place.</source>
      <translation>Lugar.</translation>
    </message>
    <message>
      <source>Plane of the model. It follows this plane or flat face. Only its position counts, and not its outline</source>
      <translation>Plano del modelo. Sigue a este plano o cara plana. Solo cuenta su posición, no su contorno</translation>
    </message>
    <message>
      <source>Plate.</source>
      <translation>Plancha.</translation>
    </message>
    <message>
      <source>Point inside [m]. In place of a shape: the space that the bulkheads and decks leave around it</source>
      <translation>Punto interior [m]. En lugar de una forma: el espacio que los mamparos y las cubiertas dejan a su alrededor</translation>
    </message>
    <message>
      <source>Point of contact [m].</source>
      <translation>Punto de contacto [m].</translation>
    </message>
    <message>
      <source>Point of suspension [m]. The load is added to the condition there</source>
      <translation>Punto de suspensión [m]. La carga se añade a la condición en ese punto</translation>
    </message>
    <message>
      <source>Port of registry.</source>
      <translation>Puerto de matrícula.</translation>
    </message>
    <message>
      <source>Position [m].</source>
      <translation>Posición [m].</translation>
    </message>
    <message>
      <source>Position [m]. Of its outlet. If left out, the lowest point of the space that it fills</source>
      <translation>Posición [m]. De su salida. Si se omite, el punto más bajo del espacio que llena</translation>
    </message>
    <message>
      <source>Positive shear [kN].</source>
      <translation>Cortante positivo [kN].</translation>
    </message>
    <message>
      <source>Print the standard notes too. Switch off to print your own notes alone</source>
      <translation>Imprimir también las instrucciones generales. Desactívelo para imprimir solo sus instrucciones</translation>
    </message>
    <message>
      <source>Propeller diameter [m].</source>
      <translation>Diámetro de la hélice [m].</translation>
    </message>
    <message>
      <source>Propeller race factor κ. Of the MMG model. If left out, it is estimated</source>
      <translation>Factor del chorro de la hélice κ. Del modelo MMG. Si se omite, se estima</translation>
    </message>
    <message>
      <source>Propeller shaft above the baseline [m]. If left out, half the diameter</source>
      <translation>Eje de la hélice sobre la línea base [m]. Si se omite, la mitad del diámetro</translation>
    </message>
    <message>
      <source>Propulsion unit, above the baseline [m].</source>
      <translation>Propulsor, sobre la línea base [m].</translation>
    </message>
    <message>
      <source>Propulsion unit, from the aft perpendicular [m].</source>
      <translation>Propulsor, desde la perpendicular de popa [m].</translation>
    </message>
    <message>
      <source>Propulsion. For azimuth units, also the end over which she tows</source>
      <translation>Propulsión. Con propulsores azimutales, también el extremo por el que remolca</translation>
    </message>
    <message>
      <source>Quadratic roll damping [1/rad].</source>
      <translation>Amortiguamiento cuadrático del balance [1/rad].</translation>
    </message>
    <message>
      <source>Quantity.</source>
      <translation>Magnitud.</translation>
    </message>
    <message>
      <source>Radius of gyration in pitch, over L. Any value but 0.25 takes the place of the loading condition's</source>
      <translation>Radio de giro en cabeceo, respecto a L. Cualquier valor distinto de 0,25 sustituye al de la condición de carga</translation>
    </message>
    <message>
      <source>Reaction [t]</source>
      <translation>Reacción [t]</translation>
    </message>
    <message>
      <source>Reading to port [m].</source>
      <translation>Lectura a babor [m].</translation>
    </message>
    <message>
      <source>Reading to starboard [m].</source>
      <translation>Lectura a estribor [m].</translation>
    </message>
    <message>
      <source>Readings of the draught marks. They are printed, and checked against the draughts at the perpendiculars</source>
      <translation>Lecturas de las marcas de calado. Se imprimen y se contrastan con los calados en las perpendiculares</translation>
    </message>
    <message>
      <source>Readings.</source>
      <translation>Lecturas.</translation>
    </message>
    <message>
      <source>Recess that it opens into.</source>
      <translation>Nicho al que da.</translation>
    </message>
    <message>
      <source>Recesses. Cockpits and wells are within the permitted size, and drain</source>
      <translation>Huecos. Bañeras y pozos no superan el tamaño permitido, y desaguan</translation>
    </message>
    <message>
      <source>Regions without buoyancy. What the hull has within these solids or boxes gives windage only</source>
      <translation>Regiones sin flotabilidad. Lo que el casco tiene dentro de estos sólidos o cajas solo cuenta como área expuesta al viento</translation>
    </message>
    <message>
      <source>Removal of water. Water in the hull can be detected and removed</source>
      <translation>Achique. El agua dentro del casco puede detectarse y achicarse</translation>
    </message>
    <message>
      <source>Required index</source>
      <translation>Índice prescrito</translation>
    </message>
    <message>
      <source>Resistance [kN].</source>
      <translation>Resistencia [kN].</translation>
    </message>
    <message>
      <source>Resistance table. A table in place of speed and force</source>
      <translation>Tabla de resistencia. Una tabla en lugar de speed y force</translation>
    </message>
    <message>
      <source>Resonance band [%]. To either side of the resonant period. The circular gives no figure</source>
      <translation>Banda de resonancia [%]. A cada lado del periodo de resonancia. La circular no da ninguna cifra</translation>
    </message>
    <message>
      <source>Revision.</source>
      <translation>Revisión.</translation>
    </message>
    <message>
      <source>Rise of their centre [m]. Standing, it is 1.0 m above the deck; seated, 0.3 m above the seat</source>
      <translation>Elevación de su centro [m]. De pie, está a 1,0 m sobre la cubierta; sentados, a 0,3 m sobre el asiento</translation>
    </message>
    <message>
      <source>Roll amplitude for the damping [deg]. In regular waves, the roll damping is that of this amplitude</source>
      <translation>Amplitud de balance para el amortiguamiento [deg]. En olas regulares, el amortiguamiento del balance es el de esta amplitud</translation>
    </message>
    <message>
      <source>Roll damping</source>
      <translation>Amortiguamiento del balance</translation>
    </message>
    <message>
      <source>Roll damping.</source>
      <translation>Amortiguamiento del balance.</translation>
    </message>
    <message>
      <source>Roll period [s]</source>
      <translation>Periodo de balance [s]</translation>
    </message>
    <message>
      <source>Roll period [s].</source>
      <translation>Periodo de balance [s].</translation>
    </message>
    <message>
      <source>Roll radius of gyration [m]. With the added inertia of the water</source>
      <translation>Radio de giro de balance [m]. Con la inercia añadida del agua</translation>
    </message>
    <message>
      <source>Roll to windward [deg]. If left out, that of the weather criterion for wind, and otherwise none</source>
      <translation>Balance a barlovento [deg]. Si se omite, el del criterio meteorológico para el viento, y ninguno en los demás casos</translation>
    </message>
    <message>
      <source>Rudder area [m2]. Of one rudder</source>
      <translation>Área del timón [m2]. De un timón</translation>
    </message>
    <message>
      <source>Rudder force increase aH. Of the MMG model. If left out, it is estimated</source>
      <translation>Aumento de la fuerza del timón aH. Del modelo MMG. Si se omite, se estima</translation>
    </message>
    <message>
      <source>Rudder position xR, over L. Of the MMG model. If left out, it is estimated</source>
      <translation>Posición del timón xR, dividida por L. Del modelo MMG. Si se omite, se estima</translation>
    </message>
    <message>
      <source>Rudder rate, in degrees a second. If left out, 2.3</source>
      <translation>Velocidad del timón, en grados por segundo. Si se omite, 2,3</translation>
    </message>
    <message>
      <source>Rudder span [m].</source>
      <translation>Altura de la pala del timón [m].</translation>
    </message>
    <message>
      <source>Rule length [m]. If left out, the length between perpendiculars</source>
      <translation>Eslora de reglamento [m]. Si se omite, la eslora entre perpendiculares</translation>
    </message>
    <message>
      <source>Rule sets</source>
      <translation>Conjuntos de criterios</translation>
    </message>
    <message>
      <source>Rule sets left out. The ids of those that do not apply here</source>
      <translation>Conjuntos de criterios excluidos. Los identificadores de los que no se aplican aquí</translation>
    </message>
    <message>
      <source>Run every situation to its end. Otherwise the runs stop when the verdict is settled</source>
      <translation>Simular todas las situaciones hasta el final. Si no, las realizaciones se detienen cuando el veredicto queda decidido</translation>
    </message>
    <message>
      <source>Sagging moment [kN.m].</source>
      <translation>Momento de arrufo [kN.m].</translation>
    </message>
    <message>
      <source>Sail area [m2].</source>
      <translation>Superficie vélica [m2].</translation>
    </message>
    <message>
      <source>Sails. She carries no sails, or meets the requirements for motor sailers</source>
      <translation>Velas. No lleva velas, o cumple los requisitos de los motoveleros</translation>
    </message>
    <message>
      <source>Scale of the model. Ship length over model length: 1000 if one millimetre stands for one metre</source>
      <translation>Escala del modelo. Eslora del buque entre eslora del modelo: 1000 si un milímetro representa un metro</translation>
    </message>
    <message>
      <source>Scatter table. A table of Hs by Tz, in place of the North Atlantic</source>
      <translation>Diagrama de dispersión del oleaje. Una tabla de Hs por Tz, en lugar del Atlántico Norte</translation>
    </message>
    <message>
      <source>Scatter table. A table of Hs by Tz. If left out, that of the second-generation criteria</source>
      <translation>Diagrama de dispersión del oleaje. Una tabla de Hs por Tz. Si se omite, la de los criterios de segunda generación</translation>
    </message>
    <message>
      <source>Seas. The design situations of either route, your own irregular or regular waves, the full assessment, or operational guidance</source>
      <translation>Mar. Las situaciones de proyecto de una u otra vía, sus propias olas irregulares o regulares, la evaluación completa o la orientación operacional</translation>
    </message>
    <message>
      <source>Second generation: dead ship condition. IMO MSC.1/Circ.1627</source>
      <translation>Segunda generación: buque apagado. IMO MSC.1/Circ.1627</translation>
    </message>
    <message>
      <source>Second generation: excessive acceleration. IMO MSC.1/Circ.1627</source>
      <translation>Segunda generación: aceleración excesiva. IMO MSC.1/Circ.1627</translation>
    </message>
    <message>
      <source>Second generation: parametric roll. IMO MSC.1/Circ.1627</source>
      <translation>Segunda generación: balance paramétrico. IMO MSC.1/Circ.1627</translation>
    </message>
    <message>
      <source>Second generation: pure loss of stability. IMO MSC.1/Circ.1627</source>
      <translation>Segunda generación: pérdida esencial de estabilidad. IMO MSC.1/Circ.1627</translation>
    </message>
    <message>
      <source>Second generation: surf-riding and broaching. IMO MSC.1/Circ.1627</source>
      <translation>Segunda generación: navegación sobre la cresta y caída al través. IMO MSC.1/Circ.1627</translation>
    </message>
    <message>
      <source>Second parameter.</source>
      <translation>Segundo parámetro.</translation>
    </message>
    <message>
      <source>Section modulus amidships [m3]. The lesser of deck and bottom</source>
      <translation>Módulo resistente en la maestra [m3]. El menor de los de cubierta y fondo</translation>
    </message>
    <message>
      <source>Sections. If left out, all that apply</source>
      <translation>Secciones. Si se omite, todas las que procedan</translation>
    </message>
    <message>
      <source>Seed of the random numbers.</source>
      <translation>Semilla de los números aleatorios.</translation>
    </message>
    <message>
      <source>Seek the maximum GZ past the flooding angle. Otherwise the ship counts as lost at the flooding angle</source>
      <translation>Buscar el GZ máximo más allá del ángulo de inundación. Si no, el buque se da por perdido en el ángulo de inundación</translation>
    </message>
    <message>
      <source>Service limits. The sea area, season or weather</source>
      <translation>Límites de servicio. La zona, la estación o el tiempo</translation>
    </message>
    <message>
      <source>Service speed [kn].</source>
      <translation>Velocidad de servicio [kn].</translation>
    </message>
    <message>
      <source>Service.</source>
      <translation>Servicio.</translation>
    </message>
    <message>
      <source>Shape coefficient Cs of the model. Hull and deckhouse 1.0, cluster of houses 1.1, underside with beams 1.3</source>
      <translation>Coeficiente de forma Cs del modelo. Casco y caseta 1,0; grupo de casetas 1,1; cara inferior con baos 1,3</translation>
    </message>
    <message>
      <source>Shape coefficient Cs. Cylinder 0.5, deckhouse 1.0, face of a derrick 1.25, isolated shapes 1.5</source>
      <translation>Coeficiente de forma Cs. Cilindro 0,5; caseta 1,0; cara de una torre 1,25; formas aisladas 1,5</translation>
    </message>
    <message>
      <source>Shape.</source>
      <translation>Forma.</translation>
    </message>
    <message>
      <source>Shape. Only the part inside the hull counts</source>
      <translation>Forma. Solo cuenta la parte interior al casco</translation>
    </message>
    <message>
      <source>Shared weight</source>
      <translation>Peso compartido</translation>
    </message>
    <message>
      <source>Shared weights.</source>
      <translation>Pesos compartidos.</translation>
    </message>
    <message>
      <source>Shear, of its limit [%]</source>
      <translation>Cortante, respecto a su límite [%]</translation>
    </message>
    <message>
      <source>Shell thickness [m]. The mean thickness of the plating outside the moulded surface</source>
      <translation>Espesor del forro [m]. El espesor medio del forro por fuera de la superficie de trazado</translation>
    </message>
    <message>
      <source>Ship</source>
      <translation>Buque</translation>
    </message>
    <message>
      <source>Ship type.</source>
      <translation>Tipo de buque.</translation>
    </message>
    <message>
      <source>Short-range yacht.</source>
      <translation>Yate de corto alcance.</translation>
    </message>
    <message>
      <source>Significant wave heights [m]. If left out, 5 % of the ship's length</source>
      <translation>Alturas significativas de ola [m]. Si se omite, el 5 % de la eslora</translation>
    </message>
    <message>
      <source>Significant wave heights [m]. If left out, with the periods: the sea states that cost most time</source>
      <translation>Alturas significativas de ola [m]. Si se omite junto con los periodos: los estados de mar que más tiempo cuestan</translation>
    </message>
    <message>
      <source>Significant wave heights [m]. With the periods, they give the sea states for significant motions</source>
      <translation>Alturas significativas de ola [m]. Con los periodos, dan los estados de la mar para los movimientos significativos</translation>
    </message>
    <message>
      <source>Solid.</source>
      <translation>Sólido.</translation>
    </message>
    <message>
      <source>Sounding pipe [m]. Points from its foot to its head. Soundings and ullages run along it</source>
      <translation>Tubo de sonda [m]. Puntos desde su pie hasta su boca. Las sondas y los vacíos se miden a lo largo de él</translation>
    </message>
    <message>
      <source>Source documents. The drawings and reports that were used</source>
      <translation>Documentos de referencia. Los planos e informes utilizados</translation>
    </message>
    <message>
      <source>Spaces under hatches are taken as flooded. For 28.570(b): the hatches stay shut, or cannot flood other spaces</source>
      <translation>Los espacios bajo las escotillas se toman como inundados. Para 28.570(b): las escotillas permanecen cerradas, o no pueden inundar otros espacios</translation>
    </message>
    <message>
      <source>Spaces. For damage: the space that it leads into from outside, or the two that it joins</source>
      <translation>Espacios. Para averías: el espacio al que da desde el exterior, o los dos que comunica</translation>
    </message>
    <message>
      <source>Spaces. The names of compartments, holds and tanks</source>
      <translation>Espacios. Los nombres de compartimentos, bodegas y tanques</translation>
    </message>
    <message>
      <source>Spaces. The two that it joins</source>
      <translation>Espacios. Los dos que comunica</translation>
    </message>
    <message>
      <source>Speed [kn].</source>
      <translation>Velocidad [kn].</translation>
    </message>
    <message>
      <source>Speed [kn]. 0 leaves it to the mode</source>
      <translation>Velocidad [kn]. Con 0 la fija el modo de fallo</translation>
    </message>
    <message>
      <source>Speed in the turn [kn]. If left out, the service speed</source>
      <translation>Velocidad en el giro [kn]. Si se omite, la velocidad de servicio</translation>
    </message>
    <message>
      <source>Speeds [kn]. In place of one speed. If left out, the usual ones</source>
      <translation>Velocidades [kn]. En lugar de una sola velocidad. Si se omiten, las habituales</translation>
    </message>
    <message>
      <source>Starboard and port edge [m].</source>
      <translation>Bordes de estribor y de babor [m].</translation>
    </message>
    <message>
      <source>Stated capacity [m3]. From the capacity plan. It sets the permeability</source>
      <translation>Capacidad declarada [m3]. Del plano de capacidades. Fija la permeabilidad</translation>
    </message>
    <message>
      <source>Stated free-surface moment [t.m]. Used in place of the calculated one whenever the tank holds liquid</source>
      <translation>Momento de superficie libre declarado [t.m]. Sustituye al calculado siempre que el tanque contenga líquido</translation>
    </message>
    <message>
      <source>Stated windage</source>
      <translation>Área expuesta declarada</translation>
    </message>
    <message>
      <source>Stated windage.</source>
      <translation>Área expuesta declarada.</translation>
    </message>
    <message>
      <source>Station spaces.</source>
      <translation>Claras entre secciones.</translation>
    </message>
    <message>
      <source>Stations [m]. If left out, 21 and those of the permissible values</source>
      <translation>Secciones [m]. Si se omite, 21 y las de los valores admisibles</translation>
    </message>
    <message>
      <source>Stations [m]. If left out, every 2.5 % of the length</source>
      <translation>Secciones [m]. Si se omite, cada 2,5 % de la eslora</translation>
    </message>
    <message>
      <source>Stays on. The point keeps its place on this part of the model</source>
      <translation>Permanece en. El punto conserva su lugar en esta parte del modelo</translation>
    </message>
    <message>
      <source>Steering resistance deduction tR. Of the MMG model. If left out, it is estimated</source>
      <translation>Deducción de la resistencia del timón tR. Del modelo MMG. Si se omite, se estima</translation>
    </message>
    <message>
      <source>Stop at the flooding angle.</source>
      <translation>Terminar en el ángulo de inundación.</translation>
    </message>
    <message>
      <source>Stop at the maximum GZ.</source>
      <translation>Terminar en el GZ máximo.</translation>
    </message>
    <message>
      <source>Stowage factor [m3/t].</source>
      <translation>Factor de estiba [m3/t].</translation>
    </message>
    <message>
      <source>Sum of the loss coefficients. Without that of the outlet</source>
      <translation>Suma de los coeficientes de pérdida. Sin el de la salida</translation>
    </message>
    <message>
      <source>Summer draught [m]. Moulded, above the baseline</source>
      <translation>Calado de verano [m]. De trazado, sobre la línea base</translation>
    </message>
    <message>
      <source>Superstructure. Adds windage, and no buoyancy</source>
      <translation>Superestructura. Añade área expuesta al viento, pero no flotabilidad</translation>
    </message>
    <message>
      <source>Table of offsets</source>
      <translation>Cartilla de trazado</translation>
    </message>
    <message>
      <source>Table of permissible values. Further rows, by frame or x</source>
      <translation>Tabla de valores admisibles. Más filas, por cuaderna o por x</translation>
    </message>
    <message>
      <source>Tank</source>
      <translation>Tanque</translation>
    </message>
    <message>
      <source>Tanks.</source>
      <translation>Tanques.</translation>
    </message>
    <message>
      <source>The containers are secured.</source>
      <translation>Los contenedores van trincados.</translation>
    </message>
    <message>
      <source>The table has no deck. The solid has a flat one, whose edge is a flooding line until the deck is declared watertight. A shape that is built from this solid counts as watertight.</source>
      <translation>La tabla no tiene cubierta. El sólido tiene una plana, cuyo borde es una línea de inundación mientras no se declare estanca. Una forma construida a partir de este sólido cuenta como estanca.</translation>
    </message>
    <message>
      <source>The variant's table of k. Gives a larger roll angle than the table of the IS Code</source>
      <translation>Tabla de k de la variante. Da un ángulo de balance mayor que la tabla del Código IS</translation>
    </message>
    <message>
      <source>Thickness [m].</source>
      <translation>Espesor [m].</translation>
    </message>
    <message>
      <source>Thrust coefficient KT.</source>
      <translation>Coeficiente de empuje KT.</translation>
    </message>
    <message>
      <source>Thrust deduction.</source>
      <translation>Coeficiente de succión.</translation>
    </message>
    <message>
      <source>Timber load line. She carries timber on deck, stowed as that load line requires</source>
      <translation>Línea de carga para madera. Lleva madera en cubierta, estibada como exige esa línea de carga</translation>
    </message>
    <message>
      <source>Timber on deck. It spans the deck, and stays secured at large heel</source>
      <translation>Madera en cubierta. Ocupa toda la manga y sigue trincada a grandes escoras</translation>
    </message>
    <message>
      <source>Timber summer draught [m].</source>
      <translation>Calado de verano para madera [m].</translation>
    </message>
    <message>
      <source>Time lost [%]</source>
      <translation>Tiempo perdido [%]</translation>
    </message>
    <message>
      <source>Timed roll period [s]. From one side to the other and back, in a free roll</source>
      <translation>Periodo de balance cronometrado [s]. De una banda a otra y vuelta, en balance libre</translation>
    </message>
    <message>
      <source>To a heel of [deg]. If left out, as far as the ship is stable</source>
      <translation>Hasta una escora de [deg]. Si se omite, hasta donde el buque es estable</translation>
    </message>
    <message>
      <source>Top of the pin above the line of thrust [m].</source>
      <translation>Altura del pin de remolque sobre la línea de empuje [m].</translation>
    </message>
    <message>
      <source>Top speed [kn]. If left out, the service speed</source>
      <translation>Velocidad máxima [kn]. Si se omite, la velocidad de servicio</translation>
    </message>
    <message>
      <source>Total length [m].</source>
      <translation>Longitud total [m].</translation>
    </message>
    <message>
      <source>Towing point, above the baseline [m].</source>
      <translation>Punto de remolque, sobre la línea base [m].</translation>
    </message>
    <message>
      <source>Towing point, from the aft perpendicular [m].</source>
      <translation>Punto de remolque, desde la perpendicular de popa [m].</translation>
    </message>
    <message>
      <source>Towing point, off the centreline [m]. Towards the pull. Negative for a fixed point that may be on the far side</source>
      <translation>Punto de remolque, distancia a crujía [m]. Hacia el tiro. Negativa para un punto fijo que pueda quedar en la banda opuesta</translation>
    </message>
    <message>
      <source>Transverse, at x [m].</source>
      <translation>Transversal, en x [m].</translation>
    </message>
    <message>
      <source>Trim at the light service draught [m]. If left out, that of the lightest condition</source>
      <translation>Asiento en el calado de servicio en rosca [m]. Si se omite, el de la condición más ligera</translation>
    </message>
    <message>
      <source>Trim by the stern [m]</source>
      <translation>Asiento apopante [m]</translation>
    </message>
    <message>
      <source>Trim by the stern [m].</source>
      <translation>Asiento apopante [m].</translation>
    </message>
    <message>
      <source>Trim on the blocks [m]. By the stern, once she has landed</source>
      <translation>Asiento sobre los picaderos [m]. Apopante, una vez apoyado</translation>
    </message>
    <message>
      <source>Trim to the hull. Keep only the part inside the hull</source>
      <translation>Recortar con el casco. Conservar solo la parte interior al casco</translation>
    </message>
    <message>
      <source>Trims [m]. If left out, they span the conditions with grain</source>
      <translation>Asientos [m]. Si se omiten, abarcan las condiciones con grano</translation>
    </message>
    <message>
      <source>Trims by the stern [m]. If left out, the limits cover the trim of every condition</source>
      <translation>Asientos apopantes [m]. Si se omiten, los límites cubren el asiento de todas las condiciones</translation>
    </message>
    <message>
      <source>Trims of the sounding tables [m]. By the stern. Each tank gains a table of its volume at these trims</source>
      <translation>Asientos de las tablas de sondas [m]. Apopantes. Cada tanque lleva además una tabla de su volumen con estos asientos</translation>
    </message>
    <message>
      <source>Trims of the tables [m]. By the stern. If left out, they span every condition</source>
      <translation>Asientos de las tablas [m]. Apopantes. Si se omiten, abarcan todas las condiciones</translation>
    </message>
    <message>
      <source>Tropical draught [m]. Only where the certificate differs from the rule</source>
      <translation>Calado tropical [m]. Solo si el certificado difiere de la regla</translation>
    </message>
    <message>
      <source>Turn in plan [deg]. Swings the bow to port, about the origin of the ship frame</source>
      <translation>Giro en planta [deg]. Lleva la proa a babor, alrededor del origen de los ejes del buque</translation>
    </message>
    <message>
      <source>Turning radius [m]. If left out, five waterline lengths</source>
      <translation>Radio de giro de la maniobra [m]. Si se omite, cinco esloras en la flotación</translation>
    </message>
    <message>
      <source>Type of chemical tanker.</source>
      <translation>Tipo de quimiquero.</translation>
    </message>
    <message>
      <source>Type of freeboard.</source>
      <translation>Tipo de francobordo.</translation>
    </message>
    <message>
      <source>Type of gas carrier.</source>
      <translation>Tipo de gasero.</translation>
    </message>
    <message>
      <source>Type of ship, for wind loads.</source>
      <translation>Tipo de buque, para las cargas de viento.</translation>
    </message>
    <message>
      <source>UK: large motor yachts. MCA Large Commercial Yacht Code, LY2</source>
      <translation>Reino Unido: grandes yates de motor. Large Commercial Yacht Code de la MCA, LY2</translation>
    </message>
    <message>
      <source>UK: sailing monohulls. MCA Large Commercial Yacht Code, LY2 and LY3, and MGN 280, 11.8</source>
      <translation>Reino Unido: veleros monocasco. Large Commercial Yacht Code de la MCA, LY2 y LY3, y MGN 280, 11.8</translation>
    </message>
    <message>
      <source>UK: workboats and small commercial vessels. MCA Workboat Code, edition 3, and MGN 280</source>
      <translation>Reino Unido: embarcaciones de trabajo y comerciales pequeñas. Workboat Code de la MCA, edición 3, y MGN 280</translation>
    </message>
    <message>
      <source>UR S11 may apply. Not to a hull of another material than steel, in restricted service, or of CSR</source>
      <translation>La UR S11 puede aplicarse. No a un casco que no sea de acero, de servicio restringido o CSR</translation>
    </message>
    <message>
      <source>Unit of a table that states none</source>
      <translation>Unidad de una tabla que no indica ninguna</translation>
    </message>
    <message>
      <source>Unit of mass. If left out, kilograms or pounds for a boat</source>
      <translation>Unidad de masa. Si se omite, kilogramos o libras para una embarcación</translation>
    </message>
    <message>
      <source>Units. Imperial: feet, and long tons or pounds</source>
      <translation>Unidades. Imperiales: pies, y toneladas largas o libras</translation>
    </message>
    <message>
      <source>Upper edge [m].</source>
      <translation>Borde superior [m].</translation>
    </message>
    <message>
      <source>Use.</source>
      <translation>Uso.</translation>
    </message>
    <message>
      <source>Values.</source>
      <translation>Valores.</translation>
    </message>
    <message>
      <source>Variation with heel. If left out, the usual one for its kind</source>
      <translation>Variación con la escora. Si se omite, la habitual para su tipo</translation>
    </message>
    <message>
      <source>Verdict</source>
      <translation>Resultado</translation>
    </message>
    <message>
      <source>Volume [m3].</source>
      <translation>Volumen [m3].</translation>
    </message>
    <message>
      <source>Volume of the recess [m3].</source>
      <translation>Volumen del nicho [m3].</translation>
    </message>
    <message>
      <source>Volume, at the last draught [m3]</source>
      <translation>Volumen, al último calado [m3]</translation>
    </message>
    <message>
      <source>Volumetric heeling moment [m4].</source>
      <translation>Momento escorante volumétrico [m4].</translation>
    </message>
    <message>
      <source>Wake fraction.</source>
      <translation>Coeficiente de estela.</translation>
    </message>
    <message>
      <source>Wake ratio ε. Of the MMG model. If left out, it is estimated</source>
      <translation>Relación de estelas ε. Del modelo MMG. Si se omite, se estima</translation>
    </message>
    <message>
      <source>Water density [t/m3].</source>
      <translation>Densidad del agua [t/m3].</translation>
    </message>
    <message>
      <source>Water density [t/m3]. Where it differs from the density given for the ship</source>
      <translation>Densidad del agua [t/m3]. Si difiere de la densidad indicada para el buque</translation>
    </message>
    <message>
      <source>Waterline breadth [m].</source>
      <translation>Manga en la flotación [m].</translation>
    </message>
    <message>
      <source>Waterline length [m].</source>
      <translation>Eslora en la flotación [m].</translation>
    </message>
    <message>
      <source>Waterplane coefficient.</source>
      <translation>Coeficiente de la flotación.</translation>
    </message>
    <message>
      <source>Waters. If left out, exposed</source>
      <translation>Aguas. Si se omite, expuestas</translation>
    </message>
    <message>
      <source>Waters. Sheltered water has a fetch of 6 miles at most. If left out, exposed</source>
      <translation>Aguas. En aguas abrigadas, el alcance del viento es de 6 millas como máximo. Si se omite, expuestas</translation>
    </message>
    <message>
      <source>Wave</source>
      <translation>Ola</translation>
    </message>
    <message>
      <source>Wave height [m]. From trough to crest</source>
      <translation>Altura de ola [m]. De seno a cresta</translation>
    </message>
    <message>
      <source>Wave height [m]. The booklet then also balances each condition on a wave of her own length</source>
      <translation>Altura de ola [m]. El cuadernillo equilibra entonces además cada condición sobre una ola de su misma eslora</translation>
    </message>
    <message>
      <source>Wave heights [m]. Significant heights, for an irregular sea</source>
      <translation>Alturas de ola [m]. Alturas significativas, para mar irregular</translation>
    </message>
    <message>
      <source>Wave length [m].</source>
      <translation>Longitud de ola [m].</translation>
    </message>
    <message>
      <source>Wave lengths [m]. If left out, from a quarter of the ship's length to beyond her roll resonance</source>
      <translation>Longitudes de ola [m]. Si se omiten, desde un cuarto de la eslora hasta más allá de la resonancia de balance</translation>
    </message>
    <message>
      <source>Wave periods [s]. If left out, four with waves from 0.7 to 2.1 times the ship's length</source>
      <translation>Periodos de ola [s]. Si se omite, cuatro, con olas de 0,7 a 2,1 veces la eslora</translation>
    </message>
    <message>
      <source>Wave periods [s]. Tz, for an irregular sea. With a design route, only these are run</source>
      <translation>Periodos de ola [s]. Tz, para mar irregular. Con situaciones de proyecto, solo se simulan estos</translation>
    </message>
    <message>
      <source>Wave profile.</source>
      <translation>Perfil de la ola.</translation>
    </message>
    <message>
      <source>Wave.</source>
      <translation>Ola.</translation>
    </message>
    <message>
      <source>Waves from.</source>
      <translation>Mar de.</translation>
    </message>
    <message>
      <source>Weather. Wind, sea and current</source>
      <translation>Tiempo. Viento, mar y corriente</translation>
    </message>
    <message>
      <source>Weight list. A table of further weights</source>
      <translation>Lista de pesos. Una tabla con más pesos</translation>
    </message>
    <message>
      <source>Weight shifted. Which one, and how far</source>
      <translation>Peso trasladado. Cuál, y a qué distancia</translation>
    </message>
    <message>
      <source>Weights to add.</source>
      <translation>Pesos a añadir.</translation>
    </message>
    <message>
      <source>Weights to remove. Inclining weights in their starting position, people and surplus items</source>
      <translation>Pesos a descontar. Pesos escorantes en su posición inicial, personas y elementos sobrantes</translation>
    </message>
    <message>
      <source>Weights.</source>
      <translation>Pesos.</translation>
    </message>
    <message>
      <source>Wells stay dry. A cockpit or well that is open only at the top; its rim is a flooding line</source>
      <translation>Los pozos permanecen secos. Una bañera o un pozo abierto solo por arriba; su borde es una línea de inundación</translation>
    </message>
    <message>
      <source>Whether it is given</source>
      <translation>Si se indica</translation>
    </message>
    <message>
      <source>Whether the hull can be used</source>
      <translation>Si el casco se puede usar</translation>
    </message>
    <message>
      <source>Which designs pass</source>
      <translation>Qué diseños cumplen</translation>
    </message>
    <message>
      <source>Why it is not current</source>
      <translation>Por qué no está al día</translation>
    </message>
    <message>
      <source>Wide hull or multihull. A workboat of this form may have her greatest GZ from 15°</source>
      <translation>Casco ancho o multicasco. Una embarcación de trabajo de esta forma puede tener su GZ máximo desde 15°</translation>
    </message>
    <message>
      <source>Wind heeling moment coefficient. For dead ship, level 2. If left out, 1.22</source>
      <translation>Coeficiente del momento escorante del viento. Para buque apagado, nivel 2. Si se omite, 1,22</translation>
    </message>
    <message>
      <source>Wind pressure of 460 Pa.</source>
      <translation>Presión del viento de 460 Pa.</translation>
    </message>
    <message>
      <source>Wind speed [kn].</source>
      <translation>Velocidad del viento [kn].</translation>
    </message>
    <message>
      <source>Wind speed in the worst intended conditions [m/s]. If left out, 26 m/s</source>
      <translation>Velocidad del viento en las peores condiciones previstas [m/s]. Si se omite, 26 m/s</translation>
    </message>
    <message>
      <source>Wind. 51.5 m/s in a severe storm, which is the default, and 36 m/s in operation</source>
      <translation>Viento. 51,5 m/s en un temporal muy duro, que es el valor por defecto, y 36 m/s en operación</translation>
    </message>
    <message>
      <source>Wind. Add the gusty wind that goes with the wave height. A dead ship always has it</source>
      <translation>Viento. Añade el viento racheado que corresponde a la altura de ola. Un buque apagado lo tiene siempre</translation>
    </message>
    <message>
      <source>Windage area A [m2].</source>
      <translation>Área expuesta al viento A [m2].</translation>
    </message>
    <message>
      <source>Windage area of the load and the crane [m2]. For the wind check. It is taken at the point of suspension</source>
      <translation>Área expuesta al viento de la carga y la grúa [m2]. Para la comprobación con viento. Se toma en el punto de suspensión</translation>
    </message>
    <message>
      <source>Windage lever Z [m]. From the centre of A down to the centre of the underwater profile</source>
      <translation>Brazo del área expuesta al viento Z [m]. Desde el centro de A hasta el centro del perfil sumergido</translation>
    </message>
    <message>
      <source>Winter draught [m]. Only where the certificate differs from the rule</source>
      <translation>Calado de invierno [m]. Solo si el certificado difiere de la regla</translation>
    </message>
    <message>
      <source>Wire angle from the centreline [deg].</source>
      <translation>Ángulo del cable con crujía [deg].</translation>
    </message>
    <message>
      <source>Wire tension [t].</source>
      <translation>Tensión del cable [t].</translation>
    </message>
    <message>
      <source>Witnessed by.</source>
      <translation>Presenciada por.</translation>
    </message>
    <message>
      <source>Worst case</source>
      <translation>Peor caso</translation>
    </message>
    <message>
      <source>Worst free surface</source>
      <translation>Superficie libre más desfavorable</translation>
    </message>
    <message>
      <source>Worst free surface. Use the greatest moment of any level whenever the tank holds liquid</source>
      <translation>Superficie libre más desfavorable. Usar el mayor momento de cualquier nivel siempre que el tanque contenga líquido</translation>
    </message>
    <message>
      <source>Yard number.</source>
      <translation>Número de construcción.</translation>
    </message>
    <message>
      <source>Yard.</source>
      <translation>Astillero.</translation>
    </message>
    <message>
      <source>Yield stress [MPa].</source>
      <translation>Límite elástico [MPa].</translation>
    </message>
    <message>
      <source>Y′φ, for each radian of heel.</source>
      <translation>Y′φ, por radián de escora.</translation>
    </message>
    <message>
      <source>Zero-crossing periods [s].</source>
      <translation>Periodos de paso por cero [s].</translation>
    </message>
    <message>
      <source>current, out-of-date, calculating or failed</source>
      <translation>current (al día), out-of-date (desactualizado), calculating (calculando) o failed (fallido)</translation>
    </message>
  </context>
  <context>
    <name>Stability</name>
    <message>
      <source>"{name}" cannot be duplicated here. Copy it.</source>
      <translation>«{name}» no se puede duplicar aquí. Cópielo.</translation>
    </message>
    <message>
      <source>"{name}" holds nothing of that kind.</source>
      <translation>«{name}» no contiene nada de ese tipo.</translation>
    </message>
    <message>
      <source>"{name}" is restored but for the following, since the model has changed in more than its numbers: {inputs}.</source>
      <translation>Se ha restaurado «{name}» salvo lo siguiente, porque el modelo ha cambiado en algo más que sus números: {inputs}.</translation>
    </message>
    <message>
      <source>"{name}": {problem}</source>
      <translation>«{name}»: {problem}</translation>
    </message>
    <message>
      <source>"{text}" can be read in two ways. Write "{decimal}" or "{whole}".</source>
      <translation>«{text}» puede leerse de dos maneras. Escriba «{decimal}» o «{whole}».</translation>
    </message>
    <message>
      <source>"{text}" is not a number.</source>
      <translation>«{text}» no es un número.</translation>
    </message>
    <message>
      <source>"{text}" is not a range. Write start:stop:step, as 0:180:5.</source>
      <translation>«{text}» no es un intervalo. Escriba inicio:fin:paso, como 0:180:5.</translation>
    </message>
    <message>
      <source>"{text}": write the unit once, at the end.</source>
      <translation>«{text}»: escriba la unidad una sola vez, al final.</translation>
    </message>
    <message>
      <source>3D view</source>
      <translation>Vista 3D</translation>
    </message>
    <message>
      <source>A mass at a point</source>
      <translation>Una masa puntual</translation>
    </message>
    <message>
      <source>A row of totals was left out.</source>
      <translation>Se ha omitido una fila de totales.</translation>
    </message>
    <message>
      <source>A solid</source>
      <translation>Un sólido</translation>
    </message>
    <message>
      <source>A study of this ship is under way. Wait for it, or cancel it.</source>
      <translation>Hay un estudio de este buque en curso. Espere a que termine o cancélelo.</translation>
    </message>
    <message>
      <source>A: ocean</source>
      <translation>A: oceánica</translation>
    </message>
    <message>
      <source>AP</source>
      <translation>Ppp</translation>
    </message>
    <message>
      <source>Above the baseline</source>
      <translation>Sobre la línea base</translation>
    </message>
    <message>
      <source>Actual</source>
      <translation>Obtenido</translation>
    </message>
    <message>
      <source>Add</source>
      <translation>Añadir</translation>
    </message>
    <message>
      <source>Add a box, by its least and greatest x, y and z</source>
      <translation>Añadir una caja, por sus x, y, z mínimas y máximas</translation>
    </message>
    <message>
      <source>Add a bulkhead at a frame, or in the selected plane or flat face</source>
      <translation>Añade un mamparo en una cuaderna, o en el plano o la cara plana seleccionados</translation>
    </message>
    <message>
      <source>Add a compartment, a hold or a tank.</source>
      <translation>Añada un compartimento, una bodega o un tanque.</translation>
    </message>
    <message>
      <source>Add a condition…</source>
      <translation>Añadir condición…</translation>
    </message>
    <message>
      <source>Add a deck at a height, or in the selected plane or flat face</source>
      <translation>Añade una cubierta a una altura, o en el plano o la cara plana seleccionados</translation>
    </message>
    <message>
      <source>Add a duct through which one space floods another</source>
      <translation>Añade un conducto por el que un espacio inunda otro</translation>
    </message>
    <message>
      <source>Add a lever of wind, lifting, crowding, turning or a stated moment</source>
      <translation>Añadir un brazo por viento, izado, aglomeración, evolución o un momento dado</translation>
    </message>
    <message>
      <source>Add a loading condition: a table of weights and tank fills</source>
      <translation>Añadir una condición de carga: una tabla de pesos y llenados de tanques</translation>
    </message>
    <message>
      <source>Add a place where people may be, picked on the model</source>
      <translation>Añadir un lugar donde puede haber personas, señalado en el modelo</translation>
    </message>
    <message>
      <source>Add a point at which water can enter, picked on the model</source>
      <translation>Añadir un punto por el que puede entrar agua, señalado en el modelo</translation>
    </message>
    <message>
      <source>Add a requirement of your own for the righting curve</source>
      <translation>Añadir una exigencia propia para la curva de brazos adrizantes</translation>
    </message>
    <message>
      <source>Add a row</source>
      <translation>Añadir una fila</translation>
    </message>
    <message>
      <source>Add a weight at a point, or from the selected solids, faces or edges</source>
      <translation>Añadir un peso puntual, o a partir de los sólidos, caras o aristas seleccionados</translation>
    </message>
    <message>
      <source>Add a weight that is entered once, and carried in several loading conditions</source>
      <translation>Añadir un peso que se introduce una vez y va a bordo en varias condiciones de carga</translation>
    </message>
    <message>
      <source>Add each lift as a heeling lever of the kind lifted-weight.</source>
      <translation>Añada cada izado como un brazo escorante del tipo lifted-weight.</translation>
    </message>
    <message>
      <source>Add selected</source>
      <translation>Tomar</translation>
    </message>
    <message>
      <source>Add selected edges</source>
      <translation>Tomar aristas</translation>
    </message>
    <message>
      <source>Add the rows that were copied from a spreadsheet, with or without a header</source>
      <translation>Añadir las filas copiadas de una hoja de cálculo, con encabezado o sin él</translation>
    </message>
    <message>
      <source>Add the ship of a project file to the document</source>
      <translation>Añadir al documento el buque de un archivo de proyecto</translation>
    </message>
    <message>
      <source>Add the usual departure and arrival conditions, from the full load</source>
      <translation>Añadir las condiciones habituales de salida y llegada, a partir de la plena carga</translation>
    </message>
    <message>
      <source>Add {name}</source>
      <translation>Añadir {name}</translation>
    </message>
    <message>
      <source>Adds the departure and arrival conditions of the IS Code for this type of ship. It goes by the kind of each weight (stores, cargo) and the contents of each tank.</source>
      <translation>Añade las condiciones de salida y de llegada del Código IS para este tipo de buque. Se guía por la clase de cada peso (víveres, carga) y el contenido de cada tanque.</translation>
    </message>
    <message>
      <source>Add…</source>
      <translation>Añadir…</translation>
    </message>
    <message>
      <source>Aft end</source>
      <translation>Extremo de popa</translation>
    </message>
    <message>
      <source>Ahead</source>
      <translation>Proa</translation>
    </message>
    <message>
      <source>Ahead and astern</source>
      <translation>Proa y popa</translation>
    </message>
    <message>
      <source>Angle of vanishing stability</source>
      <translation>Ángulo de estabilidad nula</translation>
    </message>
    <message>
      <source>Apply</source>
      <translation>Aplicar</translation>
    </message>
    <message>
      <source>Apply to the model</source>
      <translation>Aplicar al modelo</translation>
    </message>
    <message>
      <source>Area under GZ</source>
      <translation>Área bajo GZ</translation>
    </message>
    <message>
      <source>As at a roll of 15°</source>
      <translation>El de un balance de 15°</translation>
    </message>
    <message>
      <source>As stated, or else metres</source>
      <translation>La indicada, o si no metros</translation>
    </message>
    <message>
      <source>Assess a failure mode by simulation, or try your own waves. It takes minutes</source>
      <translation>Evalúa un modo de fallo por simulación, o prueba sus propias olas. Tarda minutos</translation>
    </message>
    <message>
      <source>Assumed: {text}</source>
      <translation>Supuesto: {text}</translation>
    </message>
    <message>
      <source>Astern</source>
      <translation>Popa</translation>
    </message>
    <message>
      <source>At least</source>
      <translation>Como mínimo</translation>
    </message>
    <message>
      <source>At most</source>
      <translation>Como máximo</translation>
    </message>
    <message>
      <source>At rest</source>
      <translation>En reposo</translation>
    </message>
    <message>
      <source>At sea</source>
      <translation>En la mar</translation>
    </message>
    <message>
      <source>At the design draught she displaces {mass}, with LCB {lcb} and KM {km}.</source>
      <translation>Al calado de proyecto desplaza {mass}, con LCB {lcb} y KM {km}.</translation>
    </message>
    <message>
      <source>At which the sounding or ullage was read</source>
      <translation>Con el que se leyó la sonda o el vacío</translation>
    </message>
    <message>
      <source>B, G and M</source>
      <translation>B, G y M</translation>
    </message>
    <message>
      <source>B: offshore</source>
      <translation>B: alta mar</translation>
    </message>
    <message>
      <source>Baseline</source>
      <translation>Línea base</translation>
    </message>
    <message>
      <source>Basis</source>
      <translation>Base</translation>
    </message>
    <message>
      <source>Beam wind</source>
      <translation>Viento de través</translation>
    </message>
    <message>
      <source>Best category and greatest crew</source>
      <translation>Mejor categoría y tripulación máxima</translation>
    </message>
    <message>
      <source>Bilge and keels</source>
      <translation>Pantoque y quillas</translation>
    </message>
    <message>
      <source>Body plan and sectional areas</source>
      <translation>Caja de cuadernas y curva de áreas</translation>
    </message>
    <message>
      <source>Body plan, sectional areas and Bonjean curves</source>
      <translation>Caja de cuadernas, áreas de las secciones y curvas de Bonjean</translation>
    </message>
    <message>
      <source>Booklet in the document</source>
      <translation>Cuadernillo en el documento</translation>
    </message>
    <message>
      <source>Boundary</source>
      <translation>Frontera</translation>
    </message>
    <message>
      <source>Boundary, provisional</source>
      <translation>Frontera, provisional</translation>
    </message>
    <message>
      <source>Bow</source>
      <translation>Proa</translation>
    </message>
    <message>
      <source>Box</source>
      <translation>Caja</translation>
    </message>
    <message>
      <source>Breadth and depth</source>
      <translation>Manga y puntal</translation>
    </message>
    <message>
      <source>Bulkhead…</source>
      <translation>Mamparo…</translation>
    </message>
    <message>
      <source>C: inshore</source>
      <translation>C: aguas costeras</translation>
    </message>
    <message>
      <source>Calculate what is out of date in the selected analyses, or else in the ship</source>
      <translation>Calcular lo desactualizado en los análisis seleccionados o, si no los hay, en el buque</translation>
    </message>
    <message>
      <source>Calculated</source>
      <translation>Calculado</translation>
    </message>
    <message>
      <source>Calculating…</source>
      <translation>Calculando…</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Cancelar</translation>
    </message>
    <message>
      <source>Capacities and centres of the holds, by depth of cargo</source>
      <translation>Capacidades y centros de las bodegas, según la altura de la carga</translation>
    </message>
    <message>
      <source>Capacities and sounding tables of the tanks</source>
      <translation>Capacidades y tablas de sondas de los tanques</translation>
    </message>
    <message>
      <source>Capacity</source>
      <translation>Capacidad</translation>
    </message>
    <message>
      <source>Car carrier</source>
      <translation>Buque portacoches</translation>
    </message>
    <message>
      <source>Cargo</source>
      <translation>Carga</translation>
    </message>
    <message>
      <source>Cargo ship, containers on deck</source>
      <translation>Carguero con contenedores en cubierta</translation>
    </message>
    <message>
      <source>Cargo ship, loaded</source>
      <translation>Buque de carga, cargado</translation>
    </message>
    <message>
      <source>Check hull</source>
      <translation>Comprobar el casco</translation>
    </message>
    <message>
      <source>Check that the arrow in the 3D view points to the bow, and that the size is right.</source>
      <translation>Compruebe que la flecha de la vista 3D apunta a proa y que el tamaño es correcto.</translation>
    </message>
    <message>
      <source>Checks</source>
      <translation>Comprobaciones</translation>
    </message>
    <message>
      <source>Choose a cell to see its plot and working.</source>
      <translation>Elija una celda para ver su gráfica y su cálculo.</translation>
    </message>
    <message>
      <source>Choose a file</source>
      <translation>Elegir un archivo</translation>
    </message>
    <message>
      <source>Choose at least one.</source>
      <translation>Elija al menos uno.</translation>
    </message>
    <message>
      <source>Choose at least two design iterations to compare.</source>
      <translation>Elija al menos dos iteraciones de diseño para comparar.</translation>
    </message>
    <message>
      <source>Choose one of: {choices}.</source>
      <translation>Elija entre: {choices}.</translation>
    </message>
    <message>
      <source>Choose rule sets</source>
      <translation>Elegir los criterios</translation>
    </message>
    <message>
      <source>Choose two different parameters.</source>
      <translation>Elija dos parámetros distintos.</translation>
    </message>
    <message>
      <source>Clause</source>
      <translation>Apartado</translation>
    </message>
    <message>
      <source>Close the open task panel first.</source>
      <translation>Cierre antes el panel de tareas abierto.</translation>
    </message>
    <message>
      <source>Columns that name no unit were read as metres and tonnes.</source>
      <translation>Las columnas que no indican unidad se han leído en metros y toneladas.</translation>
    </message>
    <message>
      <source>Compare design iterations…</source>
      <translation>Comparar iteraciones de diseño…</translation>
    </message>
    <message>
      <source>Compare…</source>
      <translation>Comparar…</translation>
    </message>
    <message>
      <source>Comparison of design iterations</source>
      <translation>Comparación de iteraciones de diseño</translation>
    </message>
    <message>
      <source>Compartment…</source>
      <translation>Compartimento…</translation>
    </message>
    <message>
      <source>Condition with the full load</source>
      <translation>Condición con la plena carga</translation>
    </message>
    <message>
      <source>Constant</source>
      <translation>Constante</translation>
    </message>
    <message>
      <source>Container ship, loaded</source>
      <translation>Portacontenedores, cargado</translation>
    </message>
    <message>
      <source>Conventional</source>
      <translation>Convencional</translation>
    </message>
    <message>
      <source>Copy a figure of the selected report to a TechDraw page</source>
      <translation>Copiar una figura del informe seleccionado a una página de TechDraw</translation>
    </message>
    <message>
      <source>Copy a table of the selected report to a Spreadsheet object</source>
      <translation>Copiar una tabla del informe seleccionado a una hoja de cálculo</translation>
    </message>
    <message>
      <source>Copy the selected conditions, weights, tanks or analyses</source>
      <translation>Copiar las condiciones, pesos, tanques o análisis seleccionados</translation>
    </message>
    <message>
      <source>Copy the selected rows</source>
      <translation>Copiar las filas seleccionadas</translation>
    </message>
    <message>
      <source>Copy the uppermost selected cell of each column into the others</source>
      <translation>Copiar la celda seleccionada superior de cada columna en las demás</translation>
    </message>
    <message>
      <source>Cosine</source>
      <translation>Cosenoidal</translation>
    </message>
    <message>
      <source>Course and weather</source>
      <translation>Rumbo y meteorología</translation>
    </message>
    <message>
      <source>Cover</source>
      <translation>Portada</translation>
    </message>
    <message>
      <source>Crest</source>
      <translation>Cresta</translation>
    </message>
    <message>
      <source>Crew</source>
      <translation>Tripulación</translation>
    </message>
    <message>
      <source>Crew position…</source>
      <translation>Puesto de tripulación…</translation>
    </message>
    <message>
      <source>Criteria report</source>
      <translation>Informe de criterios</translation>
    </message>
    <message>
      <source>Criterion</source>
      <translation>Criterio</translation>
    </message>
    <message>
      <source>Cross curves…</source>
      <translation>Curvas KN…</translation>
    </message>
    <message>
      <source>Cross-flooding duct…</source>
      <translation>Conducto de inundación compensatoria…</translation>
    </message>
    <message>
      <source>Crowding of persons</source>
      <translation>Aglomeración de personas</translation>
    </message>
    <message>
      <source>Curves and criteria</source>
      <translation>Curvas y criterios</translation>
    </message>
    <message>
      <source>D: sheltered waters</source>
      <translation>D: aguas protegidas</translation>
    </message>
    <message>
      <source>Damage case</source>
      <translation>Caso de avería</translation>
    </message>
    <message>
      <source>Damage case "{name}"</source>
      <translation>Caso de avería «{name}»</translation>
    </message>
    <message>
      <source>Damage cases</source>
      <translation>Casos de avería</translation>
    </message>
    <message>
      <source>Damage case…</source>
      <translation>Caso de avería…</translation>
    </message>
    <message>
      <source>Damage report…</source>
      <translation>Informe de averías…</translation>
    </message>
    <message>
      <source>Damage stability</source>
      <translation>Estabilidad en avería</translation>
    </message>
    <message>
      <source>Dashboard</source>
      <translation>Panel de resultados</translation>
    </message>
    <message>
      <source>Deck edge</source>
      <translation>Borde de cubierta</translation>
    </message>
    <message>
      <source>Deck-edge immersion angle</source>
      <translation>Ángulo de inmersión del borde de cubierta</translation>
    </message>
    <message>
      <source>Declarations</source>
      <translation>Declaraciones</translation>
    </message>
    <message>
      <source>Delete {name}</source>
      <translation>Eliminar {name}</translation>
    </message>
    <message>
      <source>Density</source>
      <translation>Densidad</translation>
    </message>
    <message>
      <source>Design draught</source>
      <translation>Calado de proyecto</translation>
    </message>
    <message>
      <source>Design iteration</source>
      <translation>Iteración de diseño</translation>
    </message>
    <message>
      <source>Design iterations</source>
      <translation>Iteraciones de diseño</translation>
    </message>
    <message>
      <source>Design situations, deterministic</source>
      <translation>Situaciones de proyecto, deterministas</translation>
    </message>
    <message>
      <source>Design situations, probabilistic</source>
      <translation>Situaciones de proyecto, probabilistas</translation>
    </message>
    <message>
      <source>Design study</source>
      <translation>Estudio de diseño</translation>
    </message>
    <message>
      <source>Design study…</source>
      <translation>Estudio de diseño…</translation>
    </message>
    <message>
      <source>Design {number}</source>
      <translation>Diseño {number}</translation>
    </message>
    <message>
      <source>Destroyer</source>
      <translation>Destructor</translation>
    </message>
    <message>
      <source>Discard</source>
      <translation>Descartar</translation>
    </message>
    <message>
      <source>Displacement</source>
      <translation>Desplazamiento</translation>
    </message>
    <message>
      <source>Diving support vessel</source>
      <translation>Buque de apoyo a buceo</translation>
    </message>
    <message>
      <source>Docking…</source>
      <translation>Entrada en dique…</translation>
    </message>
    <message>
      <source>Downflooding</source>
      <translation>Inundación</translation>
    </message>
    <message>
      <source>Draught aft</source>
      <translation>Calado a popa</translation>
    </message>
    <message>
      <source>Draught forward</source>
      <translation>Calado a proa</translation>
    </message>
    <message>
      <source>Draught marks</source>
      <translation>Marcas de calado</translation>
    </message>
    <message>
      <source>Draw the water, B, G, M, tank levels and openings in the 3D view, at any heel</source>
      <translation>Dibujar en la vista 3D el agua, B, G, M, el nivel de los tanques y las aberturas, a cualquier escora</translation>
    </message>
    <message>
      <source>Drilling vessel</source>
      <translation>Buque de perforación</translation>
    </message>
    <message>
      <source>Driving parameter</source>
      <translation>Parámetro de diseño</translation>
    </message>
    <message>
      <source>Duplicate</source>
      <translation>Duplicar</translation>
    </message>
    <message>
      <source>Dynamic heel</source>
      <translation>Escora dinámica</translation>
    </message>
    <message>
      <source>Dynamic levers of a condition, and its heel under each heeling lever</source>
      <translation>Brazos dinámicos de una condición y su escora bajo cada brazo escorante</translation>
    </message>
    <message>
      <source>Dynamic stability…</source>
      <translation>Estabilidad dinámica…</translation>
    </message>
    <message>
      <source>Each condition against each rule set, in brief</source>
      <translation>Cada condición frente a cada conjunto de criterios, en resumen</translation>
    </message>
    <message>
      <source>Edges, if it is partial</source>
      <translation>Bordes, si es parcial</translation>
    </message>
    <message>
      <source>Edges: frames, pipes, rails</source>
      <translation>Aristas: cuadernas, tubos, barandillas</translation>
    </message>
    <message>
      <source>Edit all the tanks and holds as a table</source>
      <translation>Editar todos los tanques y bodegas en una tabla</translation>
    </message>
    <message>
      <source>Edit the weights that are always on board, as a table</source>
      <translation>Editar en una tabla los pesos que siempre van a bordo</translation>
    </message>
    <message>
      <source>Edit {name}</source>
      <translation>Editar {name}</translation>
    </message>
    <message>
      <source>Edit…</source>
      <translation>Editar…</translation>
    </message>
    <message>
      <source>Empty</source>
      <translation>Vacía</translation>
    </message>
    <message>
      <source>Enter the missing input…</source>
      <translation>Introducir el dato que falta…</translation>
    </message>
    <message>
      <source>Enter what a rule set needs: towing, grain, resistance, ISO 12217 and more</source>
      <translation>Introducir lo que pide un conjunto de criterios: remolque, grano, resistencia, ISO 12217 y más</translation>
    </message>
    <message>
      <source>Enter what is on board besides the lightship in the tables, then press OK.</source>
      <translation>Introduzca en las tablas lo que va a bordo además del peso en rosca, y acepte.</translation>
    </message>
    <message>
      <source>Enter…</source>
      <translation>Introducir…</translation>
    </message>
    <message>
      <source>Every check of every condition, with its working</source>
      <translation>Todas las comprobaciones de cada condición, con su desarrollo</translation>
    </message>
    <message>
      <source>Example: container feeder</source>
      <translation>Ejemplo: portacontenedores feeder</translation>
    </message>
    <message>
      <source>Example: motor boat</source>
      <translation>Ejemplo: embarcación a motor</translation>
    </message>
    <message>
      <source>Example: parametric workboat</source>
      <translation>Ejemplo: barco de trabajo paramétrico</translation>
    </message>
    <message>
      <source>Example: passenger ferry</source>
      <translation>Ejemplo: transbordador de pasaje</translation>
    </message>
    <message>
      <source>Example: sailing yacht</source>
      <translation>Ejemplo: velero</translation>
    </message>
    <message>
      <source>Example: trawler</source>
      <translation>Ejemplo: arrastrero</translation>
    </message>
    <message>
      <source>Examples</source>
      <translation>Ejemplos</translation>
    </message>
    <message>
      <source>Export booklet…</source>
      <translation>Exportar cuadernillo…</translation>
    </message>
    <message>
      <source>Export project</source>
      <translation>Exportar proyecto</translation>
    </message>
    <message>
      <source>Export project…</source>
      <translation>Exportar proyecto…</translation>
    </message>
    <message>
      <source>Export…</source>
      <translation>Exportar…</translation>
    </message>
    <message>
      <source>FAIL</source>
      <translation>NO CUMPLE</translation>
    </message>
    <message>
      <source>FP</source>
      <translation>Ppr</translation>
    </message>
    <message>
      <source>FSM</source>
      <translation>MSL</translation>
    </message>
    <message>
      <source>Ferry</source>
      <translation>Transbordador</translation>
    </message>
    <message>
      <source>Figure</source>
      <translation>Figura</translation>
    </message>
    <message>
      <source>Figure to drawing</source>
      <translation>Figura a plano</translation>
    </message>
    <message>
      <source>Figure to drawing…</source>
      <translation>Figura a plano…</translation>
    </message>
    <message>
      <source>File</source>
      <translation>Archivo</translation>
    </message>
    <message>
      <source>Fill</source>
      <translation>Llenado</translation>
    </message>
    <message>
      <source>Fill down</source>
      <translation>Rellenar hacia abajo</translation>
    </message>
    <message>
      <source>Fill the selected tanks to this level, or all if none is selected</source>
      <translation>Llenar hasta este nivel los tanques seleccionados, o todos si no hay ninguno</translation>
    </message>
    <message>
      <source>First condition</source>
      <translation>Primera condición</translation>
    </message>
    <message>
      <source>First keep the present design, under the name:</source>
      <translation>Guardar antes el diseño actual, con el nombre:</translation>
    </message>
    <message>
      <source>Floodable length…</source>
      <translation>Eslora inundable…</translation>
    </message>
    <message>
      <source>Flooded spaces</source>
      <translation>Espacios inundados</translation>
    </message>
    <message>
      <source>Flooding angle</source>
      <translation>Ángulo de inundación</translation>
    </message>
    <message>
      <source>Follows the hull</source>
      <translation>Sigue al casco</translation>
    </message>
    <message>
      <source>For strength, where the cargo covers only part of the hold's length</source>
      <translation>Para la resistencia, si la carga ocupa solo parte de la eslora de la bodega</translation>
    </message>
    <message>
      <source>For strength. A weight with neither ends nor a shape is a point load</source>
      <translation>Para la resistencia. Un peso sin extremos ni forma es una carga puntual</translation>
    </message>
    <message>
      <source>For the selected holds, or all if none is selected</source>
      <translation>Para las bodegas seleccionadas, o todas si no hay ninguna</translation>
    </message>
    <message>
      <source>For the selected weights, or all if none is selected</source>
      <translation>Para los pesos seleccionados, o todos si no hay ninguno seleccionado</translation>
    </message>
    <message>
      <source>Format</source>
      <translation>Formato</translation>
    </message>
    <message>
      <source>Forward end</source>
      <translation>Extremo de proa</translation>
    </message>
    <message>
      <source>Forward of the aft perpendicular</source>
      <translation>A proa de la perpendicular de popa</translation>
    </message>
    <message>
      <source>Frames</source>
      <translation>Cuadernas</translation>
    </message>
    <message>
      <source>Free surface</source>
      <translation>Superficie libre</translation>
    </message>
    <message>
      <source>Free-surface moment</source>
      <translation>Momento de superficie libre</translation>
    </message>
    <message>
      <source>Freeboard at the stern</source>
      <translation>Francobordo en popa</translation>
    </message>
    <message>
      <source>Freeboard when heeled</source>
      <translation>Francobordo con el buque escorado</translation>
    </message>
    <message>
      <source>From a file</source>
      <translation>De un archivo</translation>
    </message>
    <message>
      <source>From area and lever</source>
      <translation>Por el área y el brazo</translation>
    </message>
    <message>
      <source>From the windage area</source>
      <translation>Por el área expuesta al viento</translation>
    </message>
    <message>
      <source>Full</source>
      <translation>Llena</translation>
    </message>
    <message>
      <source>Full booklet</source>
      <translation>Cuadernillo completo</translation>
    </message>
    <message>
      <source>Full method of Annex A</source>
      <translation>Método completo del anexo A</translation>
    </message>
    <message>
      <source>Full probabilistic assessment</source>
      <translation>Evaluación probabilista completa</translation>
    </message>
    <message>
      <source>Further inputs</source>
      <translation>Otros datos</translation>
    </message>
    <message>
      <source>Further inputs…</source>
      <translation>Otros datos…</translation>
    </message>
    <message>
      <source>GM at the static heel</source>
      <translation>GM en la escora de equilibrio</translation>
    </message>
    <message>
      <source>GM, corrected</source>
      <translation>GM corregido</translation>
    </message>
    <message>
      <source>GZ at a heel</source>
      <translation>GZ a una escora</translation>
    </message>
    <message>
      <source>GZ curve</source>
      <translation>Curva GZ</translation>
    </message>
    <message>
      <source>GZ curve…</source>
      <translation>Curva GZ…</translation>
    </message>
    <message>
      <source>Gas tanker</source>
      <translation>Buque gasero</translation>
    </message>
    <message>
      <source>Give a whole number.</source>
      <translation>Indique un número entero.</translation>
    </message>
    <message>
      <source>Give both LCG and VCG, or leave the centre out.</source>
      <translation>Indique LCG y VCG, u omita el centro.</translation>
    </message>
    <message>
      <source>Give every coordinate.</source>
      <translation>Indique todas las coordenadas.</translation>
    </message>
    <message>
      <source>Give the design a name that no other has.</source>
      <translation>Dé al diseño un nombre que no tenga ningún otro.</translation>
    </message>
    <message>
      <source>Give the selected rows a subtotal</source>
      <translation>Dar un subtotal a las filas seleccionadas</translation>
    </message>
    <message>
      <source>Given as</source>
      <translation>Definido como</translation>
    </message>
    <message>
      <source>Governing check</source>
      <translation>Criterio determinante</translation>
    </message>
    <message>
      <source>Governing: {check} — {rule} ({name})</source>
      <translation>Determinante: {check} — {rule} ({name})</translation>
    </message>
    <message>
      <source>Grain</source>
      <translation>Grano</translation>
    </message>
    <message>
      <source>Grain moments…</source>
      <translation>Momentos de grano…</translation>
    </message>
    <message>
      <source>Grain surface</source>
      <translation>Superficie del grano</translation>
    </message>
    <message>
      <source>Greatest GZ</source>
      <translation>Mayor GZ</translation>
    </message>
    <message>
      <source>Grounding…</source>
      <translation>Varada…</translation>
    </message>
    <message>
      <source>Group</source>
      <translation>Grupo</translation>
    </message>
    <message>
      <source>Group…</source>
      <translation>Agrupar…</translation>
    </message>
    <message>
      <source>Guidance and limits for heavy weather</source>
      <translation>Orientación y límites para mal tiempo</translation>
    </message>
    <message>
      <source>Guidance in heavy weather…</source>
      <translation>Orientación para mal tiempo…</translation>
    </message>
    <message>
      <source>Guidance, deterministic</source>
      <translation>Orientación, determinista</translation>
    </message>
    <message>
      <source>Guidance, probabilistic</source>
      <translation>Orientación, probabilista</translation>
    </message>
    <message>
      <source>Heading</source>
      <translation>Rumbo relativo</translation>
    </message>
    <message>
      <source>Heel</source>
      <translation>Escora</translation>
    </message>
    <message>
      <source>Heel at the greatest GZ</source>
      <translation>Escora del mayor GZ</translation>
    </message>
    <message>
      <source>Heel is positive to starboard</source>
      <translation>La escora es positiva a estribor</translation>
    </message>
    <message>
      <source>Heel {heel}, trim {trim}, corrected GZ {gz:.3f} m</source>
      <translation>Escora {heel}, asiento {trim}, GZ corregido {gz:.3f} m</translation>
    </message>
    <message>
      <source>Heeling lever…</source>
      <translation>Brazo escorante…</translation>
    </message>
    <message>
      <source>Height of the openings when heeled</source>
      <translation>Altura de las aberturas con el buque escorado</translation>
    </message>
    <message>
      <source>Her type, flag and service propose the rule sets. All can be changed later.</source>
      <translation>Su tipo, bandera y servicio proponen los criterios. Todo puede cambiarse después.</translation>
    </message>
    <message>
      <source>Hold</source>
      <translation>Bodega</translation>
    </message>
    <message>
      <source>Hold tables</source>
      <translation>Tablas de bodegas</translation>
    </message>
    <message>
      <source>Hold…</source>
      <translation>Bodega…</translation>
    </message>
    <message>
      <source>Hull</source>
      <translation>Casco</translation>
    </message>
    <message>
      <source>Hull and axes</source>
      <translation>Casco y ejes</translation>
    </message>
    <message>
      <source>Hull and tanks</source>
      <translation>Casco y tanques</translation>
    </message>
    <message>
      <source>Hull check</source>
      <translation>Comprobación del casco</translation>
    </message>
    <message>
      <source>Hydrostatic table and curves, in calm water or on a wave</source>
      <translation>Tabla y curvas hidrostáticas, en aguas tranquilas o sobre una ola</translation>
    </message>
    <message>
      <source>Hydrostatics…</source>
      <translation>Hidrostáticas…</translation>
    </message>
    <message>
      <source>I have checked this</source>
      <translation>Lo he comprobado</translation>
    </message>
    <message>
      <source>Identity</source>
      <translation>Identificación</translation>
    </message>
    <message>
      <source>If left out, the centroid of the shape</source>
      <translation>Si se omite, el centroide de la forma</translation>
    </message>
    <message>
      <source>Imperial</source>
      <translation>Imperiales</translation>
    </message>
    <message>
      <source>Import and export</source>
      <translation>Importar y exportar</translation>
    </message>
    <message>
      <source>Import offsets</source>
      <translation>Importar cartilla de trazado</translation>
    </message>
    <message>
      <source>Import offsets…</source>
      <translation>Importar cartilla de trazado…</translation>
    </message>
    <message>
      <source>Import project</source>
      <translation>Importar proyecto</translation>
    </message>
    <message>
      <source>Import project…</source>
      <translation>Importar proyecto…</translation>
    </message>
    <message>
      <source>In the damage case "{name}" she sinks.</source>
      <translation>En el caso de avería «{name}» el buque se hunde.</translation>
    </message>
    <message>
      <source>Inclining test…</source>
      <translation>Prueba de estabilidad…</translation>
    </message>
    <message>
      <source>Input</source>
      <translation>Dato</translation>
    </message>
    <message>
      <source>Inputs that only some ships and rules need</source>
      <translation>Datos que solo piden algunos buques y criterios</translation>
    </message>
    <message>
      <source>Intact and damage stability of ships and boats</source>
      <translation>Estabilidad sin avería y con avería de buques y embarcaciones</translation>
    </message>
    <message>
      <source>Irregular seas of your choice</source>
      <translation>Mar irregular a elegir</translation>
    </message>
    <message>
      <source>It holds {volume}, or {mass}.</source>
      <translation>Caben {volume}, o {mass}.</translation>
    </message>
    <message>
      <source>It holds {volume}.</source>
      <translation>Caben {volume}.</translation>
    </message>
    <message>
      <source>It is a copy, and does not follow later changes.</source>
      <translation>Es una copia, y no sigue los cambios posteriores.</translation>
    </message>
    <message>
      <source>It lies at {axis} = {place}.</source>
      <translation>Está en {axis} = {place}.</translation>
    </message>
    <message>
      <source>It runs to the shell, unless you give its edges.</source>
      <translation>Llega hasta el forro, salvo que indique sus bordes.</translation>
    </message>
    <message>
      <source>KG, corrected</source>
      <translation>KG corregido</translation>
    </message>
    <message>
      <source>KN for a range of displacements and heels</source>
      <translation>KN para una serie de desplazamientos y escoras</translation>
    </message>
    <message>
      <source>Keep as typed</source>
      <translation>Mantener lo escrito</translation>
    </message>
    <message>
      <source>Keep design iteration…</source>
      <translation>Guardar iteración de diseño…</translation>
    </message>
    <message>
      <source>Keep editing</source>
      <translation>Seguir editando</translation>
    </message>
    <message>
      <source>Keep the present results in the document, under a name</source>
      <translation>Guardar con un nombre los resultados actuales en el documento</translation>
    </message>
    <message>
      <source>Keep the present results under the name:</source>
      <translation>Guardar los resultados actuales con el nombre:</translation>
    </message>
    <message>
      <source>Keep the whole stability booklet in the document, up to date</source>
      <translation>Mantener al día en el documento el cuadernillo de estabilidad completo</translation>
    </message>
    <message>
      <source>Keep…</source>
      <translation>Guardar…</translation>
    </message>
    <message>
      <source>Kilograms or pounds</source>
      <translation>Kilogramos o libras</translation>
    </message>
    <message>
      <source>Kind</source>
      <translation>Clase</translation>
    </message>
    <message>
      <source>LCG, forward of the aft perpendicular</source>
      <translation>LCG, desde la perpendicular de popa</translation>
    </message>
    <message>
      <source>Level view</source>
      <translation>Vista nivelada</translation>
    </message>
    <message>
      <source>Lightship</source>
      <translation>Peso en rosca</translation>
    </message>
    <message>
      <source>Lightship report</source>
      <translation>Informe del peso en rosca</translation>
    </message>
    <message>
      <source>Lightship weights…</source>
      <translation>Pesos en rosca…</translation>
    </message>
    <message>
      <source>Limiting KG…</source>
      <translation>KG límite…</translation>
    </message>
    <message>
      <source>Line of {count} points</source>
      <translation>Línea de {count} puntos</translation>
    </message>
    <message>
      <source>Linear</source>
      <translation>Lineal</translation>
    </message>
    <message>
      <source>Linearised for each sea state</source>
      <translation>Linealizado en cada estado de mar</translation>
    </message>
    <message>
      <source>Liquid</source>
      <translation>Líquido</translation>
    </message>
    <message>
      <source>List</source>
      <translation>Escora</translation>
    </message>
    <message>
      <source>List the cases with the worst first, and show each afloat in the 3D view</source>
      <translation>Enumera los casos, empezando por el peor, y muestra cada uno a flote en la vista 3D</translation>
    </message>
    <message>
      <source>List the holes and other faults of the selected shapes, or of the ship's hull</source>
      <translation>Enumerar los agujeros y otros defectos de las formas seleccionadas o del casco del buque</translation>
    </message>
    <message>
      <source>List the rule sets that are off, to tick more</source>
      <translation>Mostrar los conjuntos de criterios desactivados, para marcar más</translation>
    </message>
    <message>
      <source>List the values, or give a range as start:stop:step.</source>
      <translation>Enumere los valores o indique un intervalo como inicio:fin:paso.</translation>
    </message>
    <message>
      <source>Live</source>
      <translation>En vivo</translation>
    </message>
    <message>
      <source>Load line</source>
      <translation>Línea de carga</translation>
    </message>
    <message>
      <source>Load lines and deadweight scale…</source>
      <translation>Líneas de carga y escala de peso muerto…</translation>
    </message>
    <message>
      <source>Loaded arrival</source>
      <translation>Llegada en carga</translation>
    </message>
    <message>
      <source>Loading condition</source>
      <translation>Condición de carga</translation>
    </message>
    <message>
      <source>Loading condition…</source>
      <translation>Condición de carga…</translation>
    </message>
    <message>
      <source>Longitudinal strength</source>
      <translation>Resistencia longitudinal</translation>
    </message>
    <message>
      <source>Longitudinal strength…</source>
      <translation>Resistencia longitudinal…</translation>
    </message>
    <message>
      <source>Lowest unprotected opening</source>
      <translation>Abertura no protegida más baja</translation>
    </message>
    <message>
      <source>MMG coefficients</source>
      <translation>Coeficientes MMG</translation>
    </message>
    <message>
      <source>MMG, with higher terms</source>
      <translation>MMG, con términos superiores</translation>
    </message>
    <message>
      <source>Main dimensions</source>
      <translation>Dimensiones principales</translation>
    </message>
    <message>
      <source>Make a hull solid from a table of offsets</source>
      <translation>Crear el sólido de un casco a partir de una cartilla de trazado</translation>
    </message>
    <message>
      <source>Make a ship of the selected hull, step by step</source>
      <translation>Crear un buque con el casco seleccionado, paso a paso</translation>
    </message>
    <message>
      <source>Make compartments of the selected solids, or name the space around a point</source>
      <translation>Crea compartimentos con los sólidos seleccionados, o da nombre al espacio que rodea un punto</translation>
    </message>
    <message>
      <source>Make holds of the selected solids, or of a box</source>
      <translation>Crear bodegas con los sólidos seleccionados, o con una caja</translation>
    </message>
    <message>
      <source>Make one shared weight of the selected weight and its copies in other conditions</source>
      <translation>Convertir en un solo peso compartido el peso seleccionado y sus copias en otras condiciones</translation>
    </message>
    <message>
      <source>Make tanks of the selected solids, or of a box</source>
      <translation>Crear tanques con los sólidos seleccionados o con una caja</translation>
    </message>
    <message>
      <source>Margin</source>
      <translation>Margen</translation>
    </message>
    <message>
      <source>Mass</source>
      <translation>Masa</translation>
    </message>
    <message>
      <source>Maximum load</source>
      <translation>Carga máxima</translation>
    </message>
    <message>
      <source>Measure these figures on the hull, now and at each change</source>
      <translation>Medir estas cifras en el casco, ahora y en cada cambio</translation>
    </message>
    <message>
      <source>Measured</source>
      <translation>Medido</translation>
    </message>
    <message>
      <source>Metric</source>
      <translation>Métricas</translation>
    </message>
    <message>
      <source>Minimum operating</source>
      <translation>Mínima operativa</translation>
    </message>
    <message>
      <source>Missing input</source>
      <translation>Faltan datos</translation>
    </message>
    <message>
      <source>More</source>
      <translation>Más</translation>
    </message>
    <message>
      <source>More inputs</source>
      <translation>Más datos</translation>
    </message>
    <message>
      <source>Motions and accelerations in regular waves and sea states, by strip theory</source>
      <translation>Movimientos y aceleraciones en olas regulares y estados de la mar, por la teoría de rebanadas</translation>
    </message>
    <message>
      <source>Motions in the time domain…</source>
      <translation>Movimientos en el dominio del tiempo…</translation>
    </message>
    <message>
      <source>Motions in waves…</source>
      <translation>Movimientos en olas…</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Nombre</translation>
    </message>
    <message>
      <source>Name of the group, or nothing for none</source>
      <translation>Nombre del grupo, o nada para no agrupar</translation>
    </message>
    <message>
      <source>New ship</source>
      <translation>Nuevo buque</translation>
    </message>
    <message>
      <source>New ship…</source>
      <translation>Nuevo buque…</translation>
    </message>
    <message>
      <source>Next</source>
      <translation>Siguiente</translation>
    </message>
    <message>
      <source>Next ›</source>
      <translation>Siguiente ›</translation>
    </message>
    <message>
      <source>No</source>
      <translation>No</translation>
    </message>
    <message>
      <source>No calculation shows these. Answer each for the design category to be given.</source>
      <translation>Ningún cálculo muestra esto. Responda a cada punto para que se asigne la categoría de diseño.</translation>
    </message>
    <message>
      <source>No loading condition passes, so there are no reserves.</source>
      <translation>Ninguna condición de carga cumple, por lo que no hay reservas.</translation>
    </message>
    <message>
      <source>No model: check the figures of a booklet</source>
      <translation>Sin modelo: comprobar los datos de un cuadernillo</translation>
    </message>
    <message>
      <source>No recess</source>
      <translation>Sin cavidad</translation>
    </message>
    <message>
      <source>No result</source>
      <translation>Sin resultado</translation>
    </message>
    <message>
      <source>No rule set is on.</source>
      <translation>No hay ningún conjunto de criterios activo.</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Ninguno</translation>
    </message>
    <message>
      <source>None: its position is typed</source>
      <translation>Ninguno: su posición se escribe</translation>
    </message>
    <message>
      <source>None: the tanks alone</source>
      <translation>Ninguna: solo los tanques</translation>
    </message>
    <message>
      <source>Normal operation</source>
      <translation>Operación normal</translation>
    </message>
    <message>
      <source>Not applicable</source>
      <translation>No aplicable</translation>
    </message>
    <message>
      <source>Not calculated</source>
      <translation>Sin calcular</translation>
    </message>
    <message>
      <source>Not given</source>
      <translation>Sin indicar</translation>
    </message>
    <message>
      <source>Not on board</source>
      <translation>En tierra</translation>
    </message>
    <message>
      <source>Notes to the master</source>
      <translation>Instrucciones al capitán</translation>
    </message>
    <message>
      <source>Nothing is drawn until the results are current.</source>
      <translation>No se dibuja nada hasta que los resultados estén al día.</translation>
    </message>
    <message>
      <source>Nothing is selected. Select it in the tree or the 3D view first.</source>
      <translation>No hay nada seleccionado. Selecciónelo antes en el árbol o en la vista 3D.</translation>
    </message>
    <message>
      <source>Nothing needed repair.</source>
      <translation>No hubo nada que reparar.</translation>
    </message>
    <message>
      <source>Nothing: the point is typed</source>
      <translation>Nada: el punto está escrito</translation>
    </message>
    <message>
      <source>Offset load</source>
      <translation>Carga descentrada</translation>
    </message>
    <message>
      <source>Offshore supply vessel</source>
      <translation>Buque de suministro mar adentro</translation>
    </message>
    <message>
      <source>On board</source>
      <translation>A bordo</translation>
    </message>
    <message>
      <source>On board in</source>
      <translation>A bordo en</translation>
    </message>
    <message>
      <source>Once she has bulkheads and openings, consider also: {titles}.</source>
      <translation>Cuando tenga mamparos y aberturas, considere también: {titles}.</translation>
    </message>
    <message>
      <source>One for each solid, named after it</source>
      <translation>Uno por cada sólido, con su nombre</translation>
    </message>
    <message>
      <source>Open a finished ship to explore</source>
      <translation>Abrir un buque terminado para explorarlo</translation>
    </message>
    <message>
      <source>Open cross-connection</source>
      <translation>Interconexión abierta</translation>
    </message>
    <message>
      <source>Open in a tab of its own</source>
      <translation>Abrir en una pestaña propia</translation>
    </message>
    <message>
      <source>Open it when it is written</source>
      <translation>Abrirlo al terminar</translation>
    </message>
    <message>
      <source>Open questions</source>
      <translation>Preguntas pendientes</translation>
    </message>
    <message>
      <source>Open the input's panel</source>
      <translation>Abrir el panel del dato</translation>
    </message>
    <message>
      <source>Open this example in a new document</source>
      <translation>Abrir este ejemplo en un documento nuevo</translation>
    </message>
    <message>
      <source>Open-water curve</source>
      <translation>Curva de propulsor aislado</translation>
    </message>
    <message>
      <source>Opening</source>
      <translation>Abertura</translation>
    </message>
    <message>
      <source>Openings</source>
      <translation>Aberturas</translation>
    </message>
    <message>
      <source>Opening…</source>
      <translation>Abertura…</translation>
    </message>
    <message>
      <source>Operational limitations…</source>
      <translation>Limitaciones operacionales…</translation>
    </message>
    <message>
      <source>Other</source>
      <translation>Otro</translation>
    </message>
    <message>
      <source>Out of date</source>
      <translation>Desactualizado</translation>
    </message>
    <message>
      <source>Out of date: {caption}</source>
      <translation>Desactualizado: {caption}</translation>
    </message>
    <message>
      <source>Overall, the hull is {length} long, {breadth} wide and {height} high.</source>
      <translation>En total, el casco mide {length} de eslora, {breadth} de manga y {height} de altura.</translation>
    </message>
    <message>
      <source>Own criterion…</source>
      <translation>Criterio propio…</translation>
    </message>
    <message>
      <source>Part of</source>
      <translation>Forma parte de</translation>
    </message>
    <message>
      <source>Part the values with spaces or semicolons, or give a range such as 0:180:5</source>
      <translation>Separe los valores con espacios o punto y coma, o dé un intervalo como 0:180:5</translation>
    </message>
    <message>
      <source>Pass</source>
      <translation>Cumple</translation>
    </message>
    <message>
      <source>Passenger liner</source>
      <translation>Buque de pasaje de línea</translation>
    </message>
    <message>
      <source>Passengers</source>
      <translation>Pasaje</translation>
    </message>
    <message>
      <source>Paste</source>
      <translation>Pegar</translation>
    </message>
    <message>
      <source>Pause</source>
      <translation>Pausa</translation>
    </message>
    <message>
      <source>Permeability</source>
      <translation>Permeabilidad</translation>
    </message>
    <message>
      <source>Permissible grain heeling moments, and those of each hold</source>
      <translation>Momentos escorantes de grano admisibles, y los de cada bodega</translation>
    </message>
    <message>
      <source>Pick in the 3D view</source>
      <translation>Señalar en la vista 3D</translation>
    </message>
    <message>
      <source>Pipes</source>
      <translation>Tubos</translation>
    </message>
    <message>
      <source>Plating</source>
      <translation>Planchas</translation>
    </message>
    <message>
      <source>Plating and buoyancy</source>
      <translation>Forro y flotabilidad</translation>
    </message>
    <message>
      <source>Play</source>
      <translation>Reproducir</translation>
    </message>
    <message>
      <source>Play the worst run of a simulation in the 3D view, with its time histories</source>
      <translation>Reproduce la peor realización en la vista 3D, con sus registros temporales</translation>
    </message>
    <message>
      <source>Plot</source>
      <translation>Gráfica</translation>
    </message>
    <message>
      <source>Points, half-breadths on waterlines, or lines such as keel, chine and sheer. Give a spacing where stations or waterlines are numbered. A solid from a spreadsheet follows it.</source>
      <translation>Puntos, semimangas en líneas de agua, o líneas como quilla, codillo y cubierta. Dé una separación si las secciones o las líneas de agua están numeradas. Un sólido hecho de una hoja de cálculo sigue sus cambios.</translation>
    </message>
    <message>
      <source>Port</source>
      <translation>Babor</translation>
    </message>
    <message>
      <source>Press Update, or switch Live on.</source>
      <translation>Pulse Actualizar o active «En vivo».</translation>
    </message>
    <message>
      <source>Preview of what is typed: {state}</source>
      <translation>Vista previa de lo escrito: {state}</translation>
    </message>
    <message>
      <source>Previous</source>
      <translation>Anterior</translation>
    </message>
    <message>
      <source>Provisional pass</source>
      <translation>Cumple provisionalmente</translation>
    </message>
    <message>
      <source>Put back the inputs and driving parameters of the selected iteration</source>
      <translation>Recuperar los datos y los parámetros de diseño de la iteración seleccionada</translation>
    </message>
    <message>
      <source>Quick-draining</source>
      <translation>De vaciado rápido</translation>
    </message>
    <message>
      <source>R and A of SOLAS II-1 part B-1, and the zones in which the index is lost</source>
      <translation>R y A de SOLAS II-1 parte B-1, y las zonas en que se pierde el índice</translation>
    </message>
    <message>
      <source>Range of stability</source>
      <translation>Gama de estabilidad</translation>
    </message>
    <message>
      <source>Ratio of areas</source>
      <translation>Relación de áreas</translation>
    </message>
    <message>
      <source>Record of the test</source>
      <translation>Datos de la prueba</translation>
    </message>
    <message>
      <source>Refresh the verdicts at every change</source>
      <translation>Actualizar los resultados con cada cambio</translation>
    </message>
    <message>
      <source>Regular waves of your choice</source>
      <translation>Olas regulares a elegir</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>Quitar</translation>
    </message>
    <message>
      <source>Remove the selected rows</source>
      <translation>Quitar las filas seleccionadas</translation>
    </message>
    <message>
      <source>Remove what is given under "{label}", or untick "{tick}".</source>
      <translation>Quite lo indicado en «{label}» o desmarque «{tick}».</translation>
    </message>
    <message>
      <source>Renew</source>
      <translation>Renovar</translation>
    </message>
    <message>
      <source>Replay</source>
      <translation>Reproducción</translation>
    </message>
    <message>
      <source>Replay the worst run</source>
      <translation>Reproducir la peor realización</translation>
    </message>
    <message>
      <source>Required</source>
      <translation>Exigido</translation>
    </message>
    <message>
      <source>Research vessel</source>
      <translation>Buque de investigación</translation>
    </message>
    <message>
      <source>Reserves</source>
      <translation>Reservas</translation>
    </message>
    <message>
      <source>Resistance curve</source>
      <translation>Curva de resistencia</translation>
    </message>
    <message>
      <source>Restore "{name}"? This is what will happen to the ship:</source>
      <translation>¿Restaurar «{name}»? Esto es lo que ocurrirá con el buque:</translation>
    </message>
    <message>
      <source>Restore design iteration</source>
      <translation>Restaurar iteración de diseño</translation>
    </message>
    <message>
      <source>Righting levers of a condition, in calm water or on a wave</source>
      <translation>Brazos adrizantes de una condición, en aguas tranquilas o sobre una ola</translation>
    </message>
    <message>
      <source>Rolling</source>
      <translation>Balance</translation>
    </message>
    <message>
      <source>Row {row}, {problem}</source>
      <translation>Fila {row}, {problem}</translation>
    </message>
    <message>
      <source>Rule sets</source>
      <translation>Conjuntos de criterios</translation>
    </message>
    <message>
      <source>Run the study</source>
      <translation>Ejecutar el estudio</translation>
    </message>
    <message>
      <source>Runs</source>
      <translation>Simulaciones</translation>
    </message>
    <message>
      <source>Second parameter</source>
      <translation>Segundo parámetro</translation>
    </message>
    <message>
      <source>Sections</source>
      <translation>Secciones</translation>
    </message>
    <message>
      <source>Sections and Bonjean curves…</source>
      <translation>Secciones y curvas de Bonjean…</translation>
    </message>
    <message>
      <source>Select in the tree or the 3D view, and then press this</source>
      <translation>Seleccione en el árbol o en la vista 3D y pulse después aquí</translation>
    </message>
    <message>
      <source>Select the hull in the tree or the 3D view, and press "Add selected".</source>
      <translation>Seleccione el casco en el árbol o en la vista 3D y pulse «Tomar».</translation>
    </message>
    <message>
      <source>Select the hull: a solid, a body, a link or a mesh.</source>
      <translation>Seleccione el casco: un sólido, un cuerpo, un enlace o una malla.</translation>
    </message>
    <message>
      <source>Select the rows first.</source>
      <translation>Seleccione antes las filas.</translation>
    </message>
    <message>
      <source>Set kept designs and the present one side by side</source>
      <translation>Cotejar los diseños guardados y el actual</translation>
    </message>
    <message>
      <source>Severe storm</source>
      <translation>Temporal muy duro</translation>
    </message>
    <message>
      <source>Share between conditions</source>
      <translation>Compartir entre condiciones</translation>
    </message>
    <message>
      <source>Shared weight</source>
      <translation>Peso compartido</translation>
    </message>
    <message>
      <source>Shared weight…</source>
      <translation>Peso compartido…</translation>
    </message>
    <message>
      <source>She capsizes</source>
      <translation>Zozobra</translation>
    </message>
    <message>
      <source>She capsizes, and is shown held upright.</source>
      <translation>El buque zozobra; se muestra adrizado.</translation>
    </message>
    <message>
      <source>Shear force and bending moment of a condition, in still water or on a wave</source>
      <translation>Esfuerzo cortante y momento flector de una condición, en aguas tranquilas o sobre una ola</translation>
    </message>
    <message>
      <source>Short booklet</source>
      <translation>Cuadernillo abreviado</translation>
    </message>
    <message>
      <source>Show</source>
      <translation>Mostrar</translation>
    </message>
    <message>
      <source>Show afloat</source>
      <translation>Mostrar a flote</translation>
    </message>
    <message>
      <source>Show damage cases</source>
      <translation>Mostrar los casos de avería</translation>
    </message>
    <message>
      <source>Show every loading condition against every rule set</source>
      <translation>Mostrar cada condición de carga frente a cada conjunto de criterios</translation>
    </message>
    <message>
      <source>Side</source>
      <translation>Banda</translation>
    </message>
    <message>
      <source>Simple method</source>
      <translation>Método simplificado</translation>
    </message>
    <message>
      <source>Simplified operational guidance…</source>
      <translation>Orientación operacional simplificada…</translation>
    </message>
    <message>
      <source>Slow-draining</source>
      <translation>De vaciado lento</translation>
    </message>
    <message>
      <source>Solids on the deck are proposed. What you leave unanswered makes a pass provisional.</source>
      <translation>Se proponen los sólidos sobre cubierta. Lo que deje sin responder hace provisional el cumplimiento.</translation>
    </message>
    <message>
      <source>Sounding</source>
      <translation>Sonda</translation>
    </message>
    <message>
      <source>Spaces that it leads into</source>
      <translation>Espacios a los que da</translation>
    </message>
    <message>
      <source>Speed boat</source>
      <translation>Lancha rápida</translation>
    </message>
    <message>
      <source>Speeds and headings to avoid in following and quartering seas</source>
      <translation>Velocidades y rumbos que deben evitarse con mar de popa y de aleta</translation>
    </message>
    <message>
      <source>Stability</source>
      <translation>Estabilidad</translation>
    </message>
    <message>
      <source>Stability booklet</source>
      <translation>Cuadernillo de estabilidad</translation>
    </message>
    <message>
      <source>Stability project (*.toml)</source>
      <translation>Proyecto de estabilidad (*.toml)</translation>
    </message>
    <message>
      <source>Stability: results</source>
      <translation>Estabilidad: resultados</translation>
    </message>
    <message>
      <source>Stability: ship</source>
      <translation>Estabilidad: buque</translation>
    </message>
    <message>
      <source>Standard conditions</source>
      <translation>Condiciones normalizadas</translation>
    </message>
    <message>
      <source>Standard conditions…</source>
      <translation>Condiciones normalizadas…</translation>
    </message>
    <message>
      <source>Starboard</source>
      <translation>Estribor</translation>
    </message>
    <message>
      <source>Stated moment</source>
      <translation>Momento dado</translation>
    </message>
    <message>
      <source>Static heel</source>
      <translation>Escora de equilibrio estático</translation>
    </message>
    <message>
      <source>Stations</source>
      <translation>Secciones</translation>
    </message>
    <message>
      <source>Step {step} of {steps}: {title}</source>
      <translation>Paso {step} de {steps}: {title}</translation>
    </message>
    <message>
      <source>Stern drive, towing over the bow</source>
      <translation>Azimutal a popa, remolque por proa</translation>
    </message>
    <message>
      <source>Stern drive, towing over the stern</source>
      <translation>Azimutal a popa, remolque por popa</translation>
    </message>
    <message>
      <source>Stores</source>
      <translation>Víveres</translation>
    </message>
    <message>
      <source>Stowage factor</source>
      <translation>Factor de estiba</translation>
    </message>
    <message>
      <source>Strength and docking</source>
      <translation>Resistencia y dique</translation>
    </message>
    <message>
      <source>Subdivision and damage</source>
      <translation>Compartimentado y averías</translation>
    </message>
    <message>
      <source>Subdivision index</source>
      <translation>Índice de compartimentado</translation>
    </message>
    <message>
      <source>Such as an air intake. Add the others later, with Opening</source>
      <translation>Por ejemplo, una toma de aire. Añada las demás después, con Abertura</translation>
    </message>
    <message>
      <source>Superstructure and openings</source>
      <translation>Superestructura y aberturas</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>Tabla</translation>
    </message>
    <message>
      <source>Table of offsets</source>
      <translation>Cartilla de trazado</translation>
    </message>
    <message>
      <source>Table to spreadsheet</source>
      <translation>Tabla a hoja de cálculo</translation>
    </message>
    <message>
      <source>Table to spreadsheet…</source>
      <translation>Tabla a hoja de cálculo…</translation>
    </message>
    <message>
      <source>Tables</source>
      <translation>Tablas</translation>
    </message>
    <message>
      <source>Tables ({suffixes});;All files (*)</source>
      <translation>Tablas ({suffixes});;Todos los archivos (*)</translation>
    </message>
    <message>
      <source>Tables and curves that hold for every loading</source>
      <translation>Tablas y curvas válidas para cualquier carga</translation>
    </message>
    <message>
      <source>Take the proposed rule sets</source>
      <translation>Tomar los criterios propuestos</translation>
    </message>
    <message>
      <source>Take the selected plane or face</source>
      <translation>Tomar el plano o la cara</translation>
    </message>
    <message>
      <source>Take this mass and LCB</source>
      <translation>Tomar esta masa y este LCB</translation>
    </message>
    <message>
      <source>Tank</source>
      <translation>Tanque</translation>
    </message>
    <message>
      <source>Tank tables…</source>
      <translation>Tablas de tanques…</translation>
    </message>
    <message>
      <source>Tanker, in ballast</source>
      <translation>Petrolero, en lastre</translation>
    </message>
    <message>
      <source>Tanker, loaded</source>
      <translation>Petrolero, cargado</translation>
    </message>
    <message>
      <source>Tanks and holds</source>
      <translation>Tanques y bodegas</translation>
    </message>
    <message>
      <source>Tanks and holds…</source>
      <translation>Tanques y bodegas…</translation>
    </message>
    <message>
      <source>Tanks that give the same name here share one level and one free surface</source>
      <translation>Los tanques que llevan aquí el mismo nombre comparten nivel y superficie libre</translation>
    </message>
    <message>
      <source>Tank…</source>
      <translation>Tanque…</translation>
    </message>
    <message>
      <source>Tender</source>
      <translation>Buque auxiliar</translation>
    </message>
    <message>
      <source>That file exists, and will be replaced.</source>
      <translation>Ese archivo ya existe y se reemplazará.</translation>
    </message>
    <message>
      <source>The booklet is written to {path}</source>
      <translation>El cuadernillo se ha guardado en {path}</translation>
    </message>
    <message>
      <source>The calculation was cancelled.</source>
      <translation>Se canceló el cálculo.</translation>
    </message>
    <message>
      <source>The clipboard holds no rows. Copy some from a spreadsheet.</source>
      <translation>El portapapeles no contiene filas. Cópielas de una hoja de cálculo.</translation>
    </message>
    <message>
      <source>The crest is at x = {x:.2f} m.</source>
      <translation>La cresta está en x = {x:.2f} m.</translation>
    </message>
    <message>
      <source>The design categories of ISO 12217 that she reaches, and with what crew</source>
      <translation>Las categorías de diseño de la ISO 12217 que alcanza, y con qué tripulación</translation>
    </message>
    <message>
      <source>The document was saved without your changes in this panel.</source>
      <translation>El documento se ha guardado sin sus cambios de este panel.</translation>
    </message>
    <message>
      <source>The greatest KG and least GM that the rule sets allow at each draught</source>
      <translation>El KG máximo y el GM mínimo que admiten los criterios a cada calado</translation>
    </message>
    <message>
      <source>The header was left out.</source>
      <translation>Se ha omitido el encabezado.</translation>
    </message>
    <message>
      <source>The hold "{name}" is loaded in: {users}. Its cargo will be taken out. Delete it?</source>
      <translation>La bodega «{name}» está cargada en: {users}. Se quitará su carga. ¿Eliminarla?</translation>
    </message>
    <message>
      <source>The lightship weights, and the result of any inclining test</source>
      <translation>Los pesos en rosca y, si la hay, el resultado de la prueba de estabilidad</translation>
    </message>
    <message>
      <source>The load on the hull girder, afloat, in dock or aground</source>
      <translation>La carga sobre el buque viga, a flote, en dique o varado</translation>
    </message>
    <message>
      <source>The longest space at each place that leaves the margin line dry</source>
      <translation>El espacio más largo en cada punto que deja seca la línea de margen</translation>
    </message>
    <message>
      <source>The marks that follow from the summer draught, and what she carries at each</source>
      <translation>Las marcas que resultan del calado de verano, y lo que carga en cada una</translation>
    </message>
    <message>
      <source>The mass and centre of the empty ship. An estimate will do, to be refined later.</source>
      <translation>La masa y el centro de gravedad del buque vacío. Basta una estimación, que podrá afinar después.</translation>
    </message>
    <message>
      <source>The model has been edited. Recompute the document.</source>
      <translation>Se ha editado el modelo. Recalcule el documento.</translation>
    </message>
    <message>
      <source>The panel is not ready to be applied. Nothing was saved, closed or deleted.</source>
      <translation>El panel aún no se puede aplicar. No se ha guardado, cerrado ni eliminado nada.</translation>
    </message>
    <message>
      <source>The panel was closed, and your changes in it were not applied.</source>
      <translation>El panel se ha cerrado y sus cambios no se han aplicado.</translation>
    </message>
    <message>
      <source>The pasted rows do not fit. Copy fewer, or paste higher up.</source>
      <translation>Las filas pegadas no caben. Copie menos o péguelas más arriba.</translation>
    </message>
    <message>
      <source>The pasted rows have {count} cells, and there is room for {room}. Paste them further to the left, or copy fewer columns.</source>
      <translation>Las filas pegadas tienen {count} celdas y solo caben {room}. Péguelas más a la izquierda o copie menos columnas.</translation>
    </message>
    <message>
      <source>The pasted table</source>
      <translation>La tabla pegada</translation>
    </message>
    <message>
      <source>The perpendiculars are measured at its waterline. If left out, 70 % of the depth</source>
      <translation>Las perpendiculares se miden en su flotación. Si se omite, el 70 % del puntal</translation>
    </message>
    <message>
      <source>The places are marked in red in the 3D view.</source>
      <translation>Los lugares están marcados en rojo en la vista 3D.</translation>
    </message>
    <message>
      <source>The reaction and GM at the instant when her whole keel lands</source>
      <translation>La reacción y GM en el instante en que apoya toda la quilla</translation>
    </message>
    <message>
      <source>The reaction of the ground, and the stability and strength that are left</source>
      <translation>La reacción del fondo, y la estabilidad y la resistencia remanentes</translation>
    </message>
    <message>
      <source>The result of the inclining test is used in place of these weights.</source>
      <translation>En lugar de estos pesos se usa el resultado de la prueba de estabilidad.</translation>
    </message>
    <message>
      <source>The ship</source>
      <translation>El buque</translation>
    </message>
    <message>
      <source>The ship as a whole</source>
      <translation>El buque en su conjunto</translation>
    </message>
    <message>
      <source>The ship was changed before this was finished. Do it again.</source>
      <translation>El buque cambió antes de que terminara. Repítalo.</translation>
    </message>
    <message>
      <source>The spreadsheet was deleted. Choose another.</source>
      <translation>La hoja de cálculo se ha borrado. Elija otra.</translation>
    </message>
    <message>
      <source>The stability of the loading conditions</source>
      <translation>La estabilidad de las condiciones de carga</translation>
    </message>
    <message>
      <source>The standard conditions use up stores and discharge cargo</source>
      <translation>Las condiciones normales consumen las provisiones y descargan la carga</translation>
    </message>
    <message>
      <source>The subdivision, and the position, curve and criteria of the damage cases</source>
      <translation>El compartimentado, y la posición, la curva y los criterios de los casos de avería</translation>
    </message>
    <message>
      <source>The tank "{name}" is filled in: {users}. Its liquid will be taken out there. Delete it?</source>
      <translation>El tanque «{name}» lleva líquido en: {users}. Allí se quitará ese líquido. ¿Eliminarlo?</translation>
    </message>
    <message>
      <source>The unit "{unit}" does not fit here.</source>
      <translation>La unidad «{unit}» no vale aquí.</translation>
    </message>
    <message>
      <source>The wave heights and areas in which a condition meets the criteria</source>
      <translation>Las alturas de ola y las zonas en que una condición cumple los criterios</translation>
    </message>
    <message>
      <source>The weight "{name}" is on board in: {users}. It will be taken off there. Delete it?</source>
      <translation>El peso «{name}» va a bordo en: {users}. Allí se quitará. ¿Eliminarlo?</translation>
    </message>
    <message>
      <source>The worse side</source>
      <translation>La banda más desfavorable</translation>
    </message>
    <message>
      <source>There is no case. The dashboard's row says why.</source>
      <translation>No hay ningún caso. La fila del panel indica por qué.</translation>
    </message>
    <message>
      <source>There is no damage to examine. Name a damage case, or switch on a damage rule.</source>
      <translation>No hay ninguna avería que examinar. Defina un caso de avería o active una regla de avería.</translation>
    </message>
    <message>
      <source>There is no loading condition to check. Add one.</source>
      <translation>No hay ninguna condición de carga que comprobar. Añada una.</translation>
    </message>
    <message>
      <source>There is no ship yet. Select a hull and press New ship.</source>
      <translation>Aún no hay ningún buque. Seleccione un casco y pulse Nuevo buque.</translation>
    </message>
    <message>
      <source>There is nothing to compare yet. Keep a design iteration first.</source>
      <translation>Aún no hay nada que comparar. Guarde antes una iteración de diseño.</translation>
    </message>
    <message>
      <source>These analyses fail, outside this verdict: {names}.</source>
      <translation>Estos análisis no cumplen, al margen de este resultado: {names}.</translation>
    </message>
    <message>
      <source>These are measured on the hull at each change. One that you type stays as it is.</source>
      <translation>Se miden en el casco en cada cambio. La que usted escriba se queda como está.</translation>
    </message>
    <message>
      <source>These weights are on board in every loading condition.</source>
      <translation>Estos pesos van a bordo en todas las condiciones de carga.</translation>
    </message>
    <message>
      <source>They are meant for the hull as it is now</source>
      <translation>Corresponden al casco tal como está ahora</translation>
    </message>
    <message>
      <source>They are there already. Rename or delete them first.</source>
      <translation>Ya existen. Cámbieles antes el nombre o elimínelas.</translation>
    </message>
    <message>
      <source>They hold {volume}.</source>
      <translation>Tienen una capacidad de {volume}.</translation>
    </message>
    <message>
      <source>This is needed.</source>
      <translation>Este dato es necesario.</translation>
    </message>
    <message>
      <source>This ship has no holds yet. To make one, select a solid and press Hold.</source>
      <translation>Este buque aún no tiene bodegas. Para crear una, seleccione un sólido y pulse Bodega.</translation>
    </message>
    <message>
      <source>This ship has no number that a study could vary.</source>
      <translation>Este buque no tiene ningún número que un estudio pueda variar.</translation>
    </message>
    <message>
      <source>This ship has no tanks yet. To make one, select a solid and press Tank.</source>
      <translation>Este buque aún no tiene tanques. Para crear uno, seleccione un sólido y pulse Tanque.</translation>
    </message>
    <message>
      <source>Tick a rule set that applies to this ship.</source>
      <translation>Marque un conjunto de criterios aplicable a este buque.</translation>
    </message>
    <message>
      <source>Tick the spaces that are open to the sea together</source>
      <translation>Marque los espacios que quedan abiertos al mar a la vez</translation>
    </message>
    <message>
      <source>Tick two or more. Changes are from the first; drag a design to move it.</source>
      <translation>Marque dos o más. Las variaciones son respecto al primero; arrastre un diseño para moverlo.</translation>
    </message>
    <message>
      <source>Time in the run: {time:.1f} s</source>
      <translation>Tiempo de simulación: {time:.1f} s</translation>
    </message>
    <message>
      <source>To be added:</source>
      <translation>Se añadirá:</translation>
    </message>
    <message>
      <source>To be changed:</source>
      <translation>Se cambiará:</translation>
    </message>
    <message>
      <source>To be deleted:</source>
      <translation>Se eliminará:</translation>
    </message>
    <message>
      <source>To drawing</source>
      <translation>A plano</translation>
    </message>
    <message>
      <source>To enter a weight once for several conditions, press Shared weight.</source>
      <translation>Para introducir un peso una sola vez para varias condiciones, pulse Peso compartido.</translation>
    </message>
    <message>
      <source>To port of the centreline</source>
      <translation>A babor de crujía</translation>
    </message>
    <message>
      <source>To spreadsheet</source>
      <translation>A hoja de cálculo</translation>
    </message>
    <message>
      <source>Tonnes or long tons</source>
      <translation>Toneladas o toneladas largas</translation>
    </message>
    <message>
      <source>Total</source>
      <translation>Total</translation>
    </message>
    <message>
      <source>Tractor, towing over the bow</source>
      <translation>Tractor, remolque por proa</translation>
    </message>
    <message>
      <source>Tractor, towing over the stern</source>
      <translation>Tractor, remolque por popa</translation>
    </message>
    <message>
      <source>Trim</source>
      <translation>Asiento</translation>
    </message>
    <message>
      <source>Trochoid</source>
      <translation>Trocoidal</translation>
    </message>
    <message>
      <source>Turn the camera with the ship, so that the water stays level</source>
      <translation>Girar la cámara con el buque, para que el agua quede horizontal</translation>
    </message>
    <message>
      <source>Turning at speed</source>
      <translation>Evolución a velocidad</translation>
    </message>
    <message>
      <source>Type and rules</source>
      <translation>Tipo y criterios</translation>
    </message>
    <message>
      <source>Type or paste into the tables. A stated capacity sets the permeability.</source>
      <translation>Escriba o pegue en las tablas. Una capacidad declarada fija la permeabilidad.</translation>
    </message>
    <message>
      <source>US Letter</source>
      <translation>Carta (EE. UU.)</translation>
    </message>
    <message>
      <source>Ullage</source>
      <translation>Vacío</translation>
    </message>
    <message>
      <source>Under water: {names}</source>
      <translation>Bajo el agua: {names}</translation>
    </message>
    <message>
      <source>Unit</source>
      <translation>Unidad</translation>
    </message>
    <message>
      <source>Unsafe speeds and headings in each sea state</source>
      <translation>Velocidades y rumbos peligrosos en cada estado de mar</translation>
    </message>
    <message>
      <source>Update</source>
      <translation>Actualizar</translation>
    </message>
    <message>
      <source>Use the greatest moment of any level, even if the tank is empty or full</source>
      <translation>Usar el mayor momento de cualquier nivel, aunque el tanque esté vacío o lleno</translation>
    </message>
    <message>
      <source>Usual</source>
      <translation>Habitual</translation>
    </message>
    <message>
      <source>VCG, above the baseline</source>
      <translation>VCG, sobre la línea base</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Valor</translation>
    </message>
    <message>
      <source>Values</source>
      <translation>Valores</translation>
    </message>
    <message>
      <source>Vary one or two dimensions or weights, and find the designs that pass</source>
      <translation>Variar una o dos dimensiones o pesos y hallar los diseños que cumplen</translation>
    </message>
    <message>
      <source>Verdict</source>
      <translation>Resultado</translation>
    </message>
    <message>
      <source>Volume</source>
      <translation>Volumen</translation>
    </message>
    <message>
      <source>Warnings ({count})</source>
      <translation>Avisos ({count})</translation>
    </message>
    <message>
      <source>Water</source>
      <translation>Agua</translation>
    </message>
    <message>
      <source>Waterline</source>
      <translation>Flotación</translation>
    </message>
    <message>
      <source>Watertight deck…</source>
      <translation>Cubierta estanca…</translation>
    </message>
    <message>
      <source>Watertight spaces, and the damages that flood them</source>
      <translation>Los espacios estancos y las averías que los inundan</translation>
    </message>
    <message>
      <source>Wave</source>
      <translation>Ola</translation>
    </message>
    <message>
      <source>Wave height</source>
      <translation>Altura de ola</translation>
    </message>
    <message>
      <source>Wave length</source>
      <translation>Longitud de ola</translation>
    </message>
    <message>
      <source>Weight lifted</source>
      <translation>Izado de un peso</translation>
    </message>
    <message>
      <source>Weight shifted athwartships</source>
      <translation>Traslado transversal de un peso</translation>
    </message>
    <message>
      <source>Weights</source>
      <translation>Pesos</translation>
    </message>
    <message>
      <source>Weight…</source>
      <translation>Peso…</translation>
    </message>
    <message>
      <source>What flooding she survives</source>
      <translation>A qué inundaciones sobrevive</translation>
    </message>
    <message>
      <source>What some rule sets need. Select a loading condition first to see its own.</source>
      <translation>Lo que piden algunos conjuntos de criterios. Seleccione antes una condición de carga para ver los suyos.</translation>
    </message>
    <message>
      <source>Where the cargo is not level</source>
      <translation>Si la carga no está nivelada</translation>
    </message>
    <message>
      <source>While this is down, click on the model to take the point</source>
      <translation>Mientras esté pulsado, haga clic en el modelo para tomar el punto</translation>
    </message>
    <message>
      <source>While this panel is open, Undo and Redo act only on what you type.</source>
      <translation>Mientras este panel esté abierto, Deshacer y Rehacer solo actúan sobre lo que escribe.</translation>
    </message>
    <message>
      <source>Windage</source>
      <translation>Área expuesta al viento</translation>
    </message>
    <message>
      <source>Windage and ice</source>
      <translation>Viento y hielo</translation>
    </message>
    <message>
      <source>With a shape, give either this or the density</source>
      <translation>Con una forma, indique este dato o la densidad</translation>
    </message>
    <message>
      <source>Work the lightship out from the readings of an inclining test</source>
      <translation>Obtener el peso en rosca a partir de las lecturas de una prueba de estabilidad</translation>
    </message>
    <message>
      <source>Workboat Code, edition 3</source>
      <translation>Workboat Code, edición 3</translation>
    </message>
    <message>
      <source>Worst</source>
      <translation>La peor</translation>
    </message>
    <message>
      <source>Write the ship as a project file, for the command line</source>
      <translation>Guardar el buque como archivo de proyecto, para la línea de órdenes</translation>
    </message>
    <message>
      <source>Write the stability booklet as PDF, web page, Word, Excel or CSV</source>
      <translation>Guardar el cuadernillo de estabilidad como PDF, página web, Word, Excel o CSV</translation>
    </message>
    <message>
      <source>Wrote {path}</source>
      <translation>Se ha escrito {path}</translation>
    </message>
    <message>
      <source>Yes</source>
      <translation>Sí</translation>
    </message>
    <message>
      <source>You can withdraw this in the ship's panel</source>
      <translation>Puede retirarlo en el panel del buque</translation>
    </message>
    <message>
      <source>Your answers on the dashboard. Untick one to be asked again</source>
      <translation>Sus respuestas en el panel de resultados. Desmarque una para que se le pregunte de nuevo</translation>
    </message>
    <message>
      <source>Your changes in the panel "{name}" are not in the document yet.</source>
      <translation>Sus cambios en el panel «{name}» aún no están en el documento.</translation>
    </message>
    <message>
      <source>en</source>
      <translation>es</translation>
    </message>
    <message>
      <source>give both aft and forward, or neither.</source>
      <translation>indique popa y proa, o ninguna de las dos.</translation>
    </message>
    <message>
      <source>off</source>
      <translation>desactivado</translation>
    </message>
    <message>
      <source>on</source>
      <translation>activado</translation>
    </message>
    <message>
      <source>optional</source>
      <translation>opcional</translation>
    </message>
    <message>
      <source>tanks and holds</source>
      <translation>tanques y bodegas</translation>
    </message>
    <message>
      <source>x, forward</source>
      <translation>x, a proa</translation>
    </message>
    <message>
      <source>y, to port</source>
      <translation>y, a babor</translation>
    </message>
    <message>
      <source>z, up</source>
      <translation>z, arriba</translation>
    </message>
    <message>
      <source>{angle} to port</source>
      <translation>{angle} a babor</translation>
    </message>
    <message>
      <source>{angle} to starboard</source>
      <translation>{angle} a estribor</translation>
    </message>
    <message>
      <source>{count} more under Warnings.</source>
      <translation>{count} más en Avisos.</translation>
    </message>
    <message>
      <source>{failing} of {count} cases fail. Click one to see her afloat.</source>
      <translation>No cumplen {failing} de {count} casos. Pulse uno para ver el buque a flote.</translation>
    </message>
    <message>
      <source>{first} {then}</source>
      <translation>{first} {then}</translation>
    </message>
    <message>
      <source>{heel:.1f}°</source>
      <translation>{heel:.1f}°</translation>
    </message>
    <message>
      <source>{input} is set by an expression. Change or remove that in the property view.</source>
      <translation>{input} viene de una expresión. Cámbiela o quítela en la vista de propiedades.</translation>
    </message>
    <message>
      <source>{mass} at {x}; {y}; {z}</source>
      <translation>{mass} en {x}; {y}; {z}</translation>
    </message>
    <message>
      <source>{name} ({aft} to {forward})</source>
      <translation>{name} (de {aft} a {forward})</translation>
    </message>
    <message>
      <source>{name} ({percent:g} %)</source>
      <translation>{name} ({percent:g} %)</translation>
    </message>
    <message>
      <source>{name} ({suffix})</source>
      <translation>{name} ({suffix})</translation>
    </message>
    <message>
      <source>{name} {value:.1f} {unit}  ({low:.1f} to {high:.1f} {unit})</source>
      <translation>{name} {value:.1f} {unit}  (de {low:.1f} a {high:.1f} {unit})</translation>
    </message>
    <message>
      <source>{name}, as she is now</source>
      <translation>{name}, en su estado actual</translation>
    </message>
    <message>
      <source>{name}: {input}</source>
      <translation>{name}: {input}</translation>
    </message>
    <message>
      <source>{place}: {input}: from {now} to {kept}</source>
      <translation>{place}: {input}: de {now} a {kept}</translation>
    </message>
    <message>
      <source>{place}: {problem}</source>
      <translation>{place}: {problem}</translation>
    </message>
    <message>
      <source>{sign}{size:.{decimals}f} {unit}</source>
      <translation>{sign}{size:.{decimals}f} {unit}</translation>
    </message>
    <message>
      <source>{sign}{size:.{decimals}f}°</source>
      <translation>{sign}{size:.{decimals}f}°</translation>
    </message>
    <message>
      <source>{title}, margin {margin}</source>
      <translation>{title}, margen {margin}</translation>
    </message>
    <message>
      <source>{trim:.2f}°</source>
      <translation>{trim:.2f}°</translation>
    </message>
    <message>
      <source>{trim} by the bow</source>
      <translation>{trim} aproante</translation>
    </message>
    <message>
      <source>{trim} by the stern</source>
      <translation>{trim} apopante</translation>
    </message>
    <message>
      <source>‹ Back</source>
      <translation>‹ Atrás</translation>
    </message>
  </context>
  <context>
    <name>Stability_Afloat</name>
    <message>
      <source>Draw the water, B, G, M, tank levels and openings in the 3D view, at any heel</source>
      <translation>Dibujar en la vista 3D el agua, B, G, M, el nivel de los tanques y las aberturas, a cualquier escora</translation>
    </message>
    <message>
      <source>Show afloat</source>
      <translation>Mostrar a flote</translation>
    </message>
  </context>
  <context>
    <name>Stability_BookletAnalysis</name>
    <message>
      <source>Booklet in the document</source>
      <translation>Cuadernillo en el documento</translation>
    </message>
    <message>
      <source>Keep the whole stability booklet in the document, up to date</source>
      <translation>Mantener al día en el documento el cuadernillo de estabilidad completo</translation>
    </message>
  </context>
  <context>
    <name>Stability_Bulkhead</name>
    <message>
      <source>Add a bulkhead at a frame, or in the selected plane or flat face</source>
      <translation>Añade un mamparo en una cuaderna, o en el plano o la cara plana seleccionados</translation>
    </message>
    <message>
      <source>Bulkhead…</source>
      <translation>Mamparo…</translation>
    </message>
  </context>
  <context>
    <name>Stability_CheckHull</name>
    <message>
      <source>Check hull</source>
      <translation>Comprobar el casco</translation>
    </message>
    <message>
      <source>List the holes and other faults of the selected shapes, or of the ship's hull</source>
      <translation>Enumerar los agujeros y otros defectos de las formas seleccionadas o del casco del buque</translation>
    </message>
  </context>
  <context>
    <name>Stability_CompareIterations</name>
    <message>
      <source>Compare design iterations…</source>
      <translation>Comparar iteraciones de diseño…</translation>
    </message>
    <message>
      <source>Set kept designs and the present one side by side</source>
      <translation>Cotejar los diseños guardados y el actual</translation>
    </message>
  </context>
  <context>
    <name>Stability_Compartment</name>
    <message>
      <source>Compartment…</source>
      <translation>Compartimento…</translation>
    </message>
    <message>
      <source>Make compartments of the selected solids, or name the space around a point</source>
      <translation>Crea compartimentos con los sólidos seleccionados, o da nombre al espacio que rodea un punto</translation>
    </message>
  </context>
  <context>
    <name>Stability_Condition</name>
    <message>
      <source>Add a loading condition: a table of weights and tank fills</source>
      <translation>Añadir una condición de carga: una tabla de pesos y llenados de tanques</translation>
    </message>
    <message>
      <source>Loading condition…</source>
      <translation>Condición de carga…</translation>
    </message>
  </context>
  <context>
    <name>Stability_CrewPosition</name>
    <message>
      <source>Add a place where people may be, picked on the model</source>
      <translation>Añadir un lugar donde puede haber personas, señalado en el modelo</translation>
    </message>
    <message>
      <source>Crew position…</source>
      <translation>Puesto de tripulación…</translation>
    </message>
  </context>
  <context>
    <name>Stability_CriteriaAnalysis</name>
    <message>
      <source>Criteria report</source>
      <translation>Informe de criterios</translation>
    </message>
    <message>
      <source>Every check of every condition, with its working</source>
      <translation>Todas las comprobaciones de cada condición, con su desarrollo</translation>
    </message>
  </context>
  <context>
    <name>Stability_Criterion</name>
    <message>
      <source>Add a requirement of your own for the righting curve</source>
      <translation>Añadir una exigencia propia para la curva de brazos adrizantes</translation>
    </message>
    <message>
      <source>Own criterion…</source>
      <translation>Criterio propio…</translation>
    </message>
  </context>
  <context>
    <name>Stability_CrossCurvesAnalysis</name>
    <message>
      <source>Cross curves…</source>
      <translation>Curvas KN…</translation>
    </message>
    <message>
      <source>KN for a range of displacements and heels</source>
      <translation>KN para una serie de desplazamientos y escoras</translation>
    </message>
  </context>
  <context>
    <name>Stability_CrossFlooding</name>
    <message>
      <source>Add a duct through which one space floods another</source>
      <translation>Añade un conducto por el que un espacio inunda otro</translation>
    </message>
    <message>
      <source>Cross-flooding duct…</source>
      <translation>Conducto de inundación compensatoria…</translation>
    </message>
  </context>
  <context>
    <name>Stability_Damage</name>
    <message>
      <source>Damage case…</source>
      <translation>Caso de avería…</translation>
    </message>
    <message>
      <source>Tick the spaces that are open to the sea together</source>
      <translation>Marque los espacios que quedan abiertos al mar a la vez</translation>
    </message>
  </context>
  <context>
    <name>Stability_DamageAnalyses</name>
    <message>
      <source>Damage stability</source>
      <translation>Estabilidad en avería</translation>
    </message>
    <message>
      <source>What flooding she survives</source>
      <translation>A qué inundaciones sobrevive</translation>
    </message>
  </context>
  <context>
    <name>Stability_DamageAnalysis</name>
    <message>
      <source>Damage report…</source>
      <translation>Informe de averías…</translation>
    </message>
    <message>
      <source>The subdivision, and the position, curve and criteria of the damage cases</source>
      <translation>El compartimentado, y la posición, la curva y los criterios de los casos de avería</translation>
    </message>
  </context>
  <context>
    <name>Stability_DamageCases</name>
    <message>
      <source>List the cases with the worst first, and show each afloat in the 3D view</source>
      <translation>Enumera los casos, empezando por el peor, y muestra cada uno a flote en la vista 3D</translation>
    </message>
    <message>
      <source>Show damage cases</source>
      <translation>Mostrar los casos de avería</translation>
    </message>
  </context>
  <context>
    <name>Stability_Dashboard</name>
    <message>
      <source>Dashboard</source>
      <translation>Panel de resultados</translation>
    </message>
    <message>
      <source>Show every loading condition against every rule set</source>
      <translation>Mostrar cada condición de carga frente a cada conjunto de criterios</translation>
    </message>
  </context>
  <context>
    <name>Stability_Deck</name>
    <message>
      <source>Add a deck at a height, or in the selected plane or flat face</source>
      <translation>Añade una cubierta a una altura, o en el plano o la cara plana seleccionados</translation>
    </message>
    <message>
      <source>Watertight deck…</source>
      <translation>Cubierta estanca…</translation>
    </message>
  </context>
  <context>
    <name>Stability_DesignCategoryAnalysis</name>
    <message>
      <source>Best category and greatest crew</source>
      <translation>Mejor categoría y tripulación máxima</translation>
    </message>
    <message>
      <source>The design categories of ISO 12217 that she reaches, and with what crew</source>
      <translation>Las categorías de diseño de la ISO 12217 que alcanza, y con qué tripulación</translation>
    </message>
  </context>
  <context>
    <name>Stability_DesignStudy</name>
    <message>
      <source>Design study…</source>
      <translation>Estudio de diseño…</translation>
    </message>
    <message>
      <source>Vary one or two dimensions or weights, and find the designs that pass</source>
      <translation>Variar una o dos dimensiones o pesos y hallar los diseños que cumplen</translation>
    </message>
  </context>
  <context>
    <name>Stability_DockingAnalysis</name>
    <message>
      <source>Docking…</source>
      <translation>Entrada en dique…</translation>
    </message>
    <message>
      <source>The reaction and GM at the instant when her whole keel lands</source>
      <translation>La reacción y GM en el instante en que apoya toda la quilla</translation>
    </message>
  </context>
  <context>
    <name>Stability_Duplicate</name>
    <message>
      <source>Copy the selected conditions, weights, tanks or analyses</source>
      <translation>Copiar las condiciones, pesos, tanques o análisis seleccionados</translation>
    </message>
    <message>
      <source>Duplicate</source>
      <translation>Duplicar</translation>
    </message>
  </context>
  <context>
    <name>Stability_DynamicStabilityAnalysis</name>
    <message>
      <source>Dynamic levers of a condition, and its heel under each heeling lever</source>
      <translation>Brazos dinámicos de una condición y su escora bajo cada brazo escorante</translation>
    </message>
    <message>
      <source>Dynamic stability…</source>
      <translation>Estabilidad dinámica…</translation>
    </message>
  </context>
  <context>
    <name>Stability_Examples</name>
    <message>
      <source>Examples</source>
      <translation>Ejemplos</translation>
    </message>
    <message>
      <source>Open a finished ship to explore</source>
      <translation>Abrir un buque terminado para explorarlo</translation>
    </message>
  </context>
  <context>
    <name>Stability_ExportBooklet</name>
    <message>
      <source>Export booklet…</source>
      <translation>Exportar cuadernillo…</translation>
    </message>
    <message>
      <source>Write the stability booklet as PDF, web page, Word, Excel or CSV</source>
      <translation>Guardar el cuadernillo de estabilidad como PDF, página web, Word, Excel o CSV</translation>
    </message>
  </context>
  <context>
    <name>Stability_ExportProject</name>
    <message>
      <source>Export project…</source>
      <translation>Exportar proyecto…</translation>
    </message>
    <message>
      <source>Write the ship as a project file, for the command line</source>
      <translation>Guardar el buque como archivo de proyecto, para la línea de órdenes</translation>
    </message>
  </context>
  <context>
    <name>Stability_FeederExample</name>
    <message>
      <source>Example: container feeder</source>
      <translation>Ejemplo: portacontenedores feeder</translation>
    </message>
    <message>
      <source>Open this example in a new document</source>
      <translation>Abrir este ejemplo en un documento nuevo</translation>
    </message>
  </context>
  <context>
    <name>Stability_FerryExample</name>
    <message>
      <source>Example: passenger ferry</source>
      <translation>Ejemplo: transbordador de pasaje</translation>
    </message>
    <message>
      <source>Open this example in a new document</source>
      <translation>Abrir este ejemplo en un documento nuevo</translation>
    </message>
  </context>
  <context>
    <name>Stability_FigureToDrawing</name>
    <message>
      <source>Copy a figure of the selected report to a TechDraw page</source>
      <translation>Copiar una figura del informe seleccionado a una página de TechDraw</translation>
    </message>
    <message>
      <source>Figure to drawing…</source>
      <translation>Figura a plano…</translation>
    </message>
  </context>
  <context>
    <name>Stability_FloodableLengthAnalysis</name>
    <message>
      <source>Floodable length…</source>
      <translation>Eslora inundable…</translation>
    </message>
    <message>
      <source>The longest space at each place that leaves the margin line dry</source>
      <translation>El espacio más largo en cada punto que deja seca la línea de margen</translation>
    </message>
  </context>
  <context>
    <name>Stability_FurtherInputs</name>
    <message>
      <source>Enter what a rule set needs: towing, grain, resistance, ISO 12217 and more</source>
      <translation>Introducir lo que pide un conjunto de criterios: remolque, grano, resistencia, ISO 12217 y más</translation>
    </message>
    <message>
      <source>Further inputs…</source>
      <translation>Otros datos…</translation>
    </message>
  </context>
  <context>
    <name>Stability_GrainAnalysis</name>
    <message>
      <source>Grain moments…</source>
      <translation>Momentos de grano…</translation>
    </message>
    <message>
      <source>Permissible grain heeling moments, and those of each hold</source>
      <translation>Momentos escorantes de grano admisibles, y los de cada bodega</translation>
    </message>
  </context>
  <context>
    <name>Stability_GroundingAnalysis</name>
    <message>
      <source>Grounding…</source>
      <translation>Varada…</translation>
    </message>
    <message>
      <source>The reaction of the ground, and the stability and strength that are left</source>
      <translation>La reacción del fondo, y la estabilidad y la resistencia remanentes</translation>
    </message>
  </context>
  <context>
    <name>Stability_GuidanceAnalysis</name>
    <message>
      <source>Guidance in heavy weather…</source>
      <translation>Orientación para mal tiempo…</translation>
    </message>
    <message>
      <source>Speeds and headings to avoid in following and quartering seas</source>
      <translation>Velocidades y rumbos que deben evitarse con mar de popa y de aleta</translation>
    </message>
  </context>
  <context>
    <name>Stability_GzAnalysis</name>
    <message>
      <source>GZ curve…</source>
      <translation>Curva GZ…</translation>
    </message>
    <message>
      <source>Righting levers of a condition, in calm water or on a wave</source>
      <translation>Brazos adrizantes de una condición, en aguas tranquilas o sobre una ola</translation>
    </message>
  </context>
  <context>
    <name>Stability_HeelingLever</name>
    <message>
      <source>Add a lever of wind, lifting, crowding, turning or a stated moment</source>
      <translation>Añadir un brazo por viento, izado, aglomeración, evolución o un momento dado</translation>
    </message>
    <message>
      <source>Heeling lever…</source>
      <translation>Brazo escorante…</translation>
    </message>
  </context>
  <context>
    <name>Stability_Hold</name>
    <message>
      <source>Hold…</source>
      <translation>Bodega…</translation>
    </message>
    <message>
      <source>Make holds of the selected solids, or of a box</source>
      <translation>Crear bodegas con los sólidos seleccionados, o con una caja</translation>
    </message>
  </context>
  <context>
    <name>Stability_HoldTablesAnalysis</name>
    <message>
      <source>Capacities and centres of the holds, by depth of cargo</source>
      <translation>Capacidades y centros de las bodegas, según la altura de la carga</translation>
    </message>
    <message>
      <source>Hold tables</source>
      <translation>Tablas de bodegas</translation>
    </message>
  </context>
  <context>
    <name>Stability_HullAnalyses</name>
    <message>
      <source>Hull and tanks</source>
      <translation>Casco y tanques</translation>
    </message>
    <message>
      <source>Tables and curves that hold for every loading</source>
      <translation>Tablas y curvas válidas para cualquier carga</translation>
    </message>
  </context>
  <context>
    <name>Stability_HydrostaticsAnalysis</name>
    <message>
      <source>Hydrostatic table and curves, in calm water or on a wave</source>
      <translation>Tabla y curvas hidrostáticas, en aguas tranquilas o sobre una ola</translation>
    </message>
    <message>
      <source>Hydrostatics…</source>
      <translation>Hidrostáticas…</translation>
    </message>
  </context>
  <context>
    <name>Stability_ImportOffsets</name>
    <message>
      <source>Import offsets…</source>
      <translation>Importar cartilla de trazado…</translation>
    </message>
    <message>
      <source>Make a hull solid from a table of offsets</source>
      <translation>Crear el sólido de un casco a partir de una cartilla de trazado</translation>
    </message>
  </context>
  <context>
    <name>Stability_ImportProject</name>
    <message>
      <source>Add the ship of a project file to the document</source>
      <translation>Añadir al documento el buque de un archivo de proyecto</translation>
    </message>
    <message>
      <source>Import project…</source>
      <translation>Importar proyecto…</translation>
    </message>
  </context>
  <context>
    <name>Stability_Inclining</name>
    <message>
      <source>Inclining test…</source>
      <translation>Prueba de estabilidad…</translation>
    </message>
    <message>
      <source>Work the lightship out from the readings of an inclining test</source>
      <translation>Obtener el peso en rosca a partir de las lecturas de una prueba de estabilidad</translation>
    </message>
  </context>
  <context>
    <name>Stability_KeepIteration</name>
    <message>
      <source>Keep design iteration…</source>
      <translation>Guardar iteración de diseño…</translation>
    </message>
    <message>
      <source>Keep the present results in the document, under a name</source>
      <translation>Guardar con un nombre los resultados actuales en el documento</translation>
    </message>
  </context>
  <context>
    <name>Stability_Lightship</name>
    <message>
      <source>Edit the weights that are always on board, as a table</source>
      <translation>Editar en una tabla los pesos que siempre van a bordo</translation>
    </message>
    <message>
      <source>Lightship weights…</source>
      <translation>Pesos en rosca…</translation>
    </message>
  </context>
  <context>
    <name>Stability_LightshipAnalysis</name>
    <message>
      <source>Lightship report</source>
      <translation>Informe del peso en rosca</translation>
    </message>
    <message>
      <source>The lightship weights, and the result of any inclining test</source>
      <translation>Los pesos en rosca y, si la hay, el resultado de la prueba de estabilidad</translation>
    </message>
  </context>
  <context>
    <name>Stability_LimitationsAnalysis</name>
    <message>
      <source>Operational limitations…</source>
      <translation>Limitaciones operacionales…</translation>
    </message>
    <message>
      <source>The wave heights and areas in which a condition meets the criteria</source>
      <translation>Las alturas de ola y las zonas en que una condición cumple los criterios</translation>
    </message>
  </context>
  <context>
    <name>Stability_LimitingKgAnalysis</name>
    <message>
      <source>Limiting KG…</source>
      <translation>KG límite…</translation>
    </message>
    <message>
      <source>The greatest KG and least GM that the rule sets allow at each draught</source>
      <translation>El KG máximo y el GM mínimo que admiten los criterios a cada calado</translation>
    </message>
  </context>
  <context>
    <name>Stability_Live</name>
    <message>
      <source>Live</source>
      <translation>En vivo</translation>
    </message>
    <message>
      <source>Refresh the verdicts at every change</source>
      <translation>Actualizar los resultados con cada cambio</translation>
    </message>
  </context>
  <context>
    <name>Stability_LoadLinesAnalysis</name>
    <message>
      <source>Load lines and deadweight scale…</source>
      <translation>Líneas de carga y escala de peso muerto…</translation>
    </message>
    <message>
      <source>The marks that follow from the summer draught, and what she carries at each</source>
      <translation>Las marcas que resultan del calado de verano, y lo que carga en cada una</translation>
    </message>
  </context>
  <context>
    <name>Stability_MoreInputs</name>
    <message>
      <source>Inputs that only some ships and rules need</source>
      <translation>Datos que solo piden algunos buques y criterios</translation>
    </message>
    <message>
      <source>More inputs</source>
      <translation>Más datos</translation>
    </message>
  </context>
  <context>
    <name>Stability_MotorBoatExample</name>
    <message>
      <source>Example: motor boat</source>
      <translation>Ejemplo: embarcación a motor</translation>
    </message>
    <message>
      <source>Open this example in a new document</source>
      <translation>Abrir este ejemplo en un documento nuevo</translation>
    </message>
  </context>
  <context>
    <name>Stability_NewShip</name>
    <message>
      <source>Make a ship of the selected hull, step by step</source>
      <translation>Crear un buque con el casco seleccionado, paso a paso</translation>
    </message>
    <message>
      <source>New ship…</source>
      <translation>Nuevo buque…</translation>
    </message>
  </context>
  <context>
    <name>Stability_Opening</name>
    <message>
      <source>Add a point at which water can enter, picked on the model</source>
      <translation>Añadir un punto por el que puede entrar agua, señalado en el modelo</translation>
    </message>
    <message>
      <source>Opening…</source>
      <translation>Abertura…</translation>
    </message>
  </context>
  <context>
    <name>Stability_RaoAnalysis</name>
    <message>
      <source>Motions and accelerations in regular waves and sea states, by strip theory</source>
      <translation>Movimientos y aceleraciones en olas regulares y estados de la mar, por la teoría de rebanadas</translation>
    </message>
    <message>
      <source>Motions in waves…</source>
      <translation>Movimientos en olas…</translation>
    </message>
  </context>
  <context>
    <name>Stability_Replay</name>
    <message>
      <source>Play the worst run of a simulation in the 3D view, with its time histories</source>
      <translation>Reproduce la peor realización en la vista 3D, con sus registros temporales</translation>
    </message>
    <message>
      <source>Replay the worst run</source>
      <translation>Reproducir la peor realización</translation>
    </message>
  </context>
  <context>
    <name>Stability_RestoreIteration</name>
    <message>
      <source>Put back the inputs and driving parameters of the selected iteration</source>
      <translation>Recuperar los datos y los parámetros de diseño de la iteración seleccionada</translation>
    </message>
    <message>
      <source>Restore design iteration</source>
      <translation>Restaurar iteración de diseño</translation>
    </message>
  </context>
  <context>
    <name>Stability_SeaAnalyses</name>
    <message>
      <source>At sea</source>
      <translation>En la mar</translation>
    </message>
    <message>
      <source>Guidance and limits for heavy weather</source>
      <translation>Orientación y límites para mal tiempo</translation>
    </message>
  </context>
  <context>
    <name>Stability_SectionsAnalysis</name>
    <message>
      <source>Body plan, sectional areas and Bonjean curves</source>
      <translation>Caja de cuadernas, áreas de las secciones y curvas de Bonjean</translation>
    </message>
    <message>
      <source>Sections and Bonjean curves…</source>
      <translation>Secciones y curvas de Bonjean…</translation>
    </message>
  </context>
  <context>
    <name>Stability_Share</name>
    <message>
      <source>Make one shared weight of the selected weight and its copies in other conditions</source>
      <translation>Convertir en un solo peso compartido el peso seleccionado y sus copias en otras condiciones</translation>
    </message>
    <message>
      <source>Share between conditions</source>
      <translation>Compartir entre condiciones</translation>
    </message>
  </context>
  <context>
    <name>Stability_SharedWeight</name>
    <message>
      <source>Add a weight that is entered once, and carried in several loading conditions</source>
      <translation>Añadir un peso que se introduce una vez y va a bordo en varias condiciones de carga</translation>
    </message>
    <message>
      <source>Shared weight…</source>
      <translation>Peso compartido…</translation>
    </message>
  </context>
  <context>
    <name>Stability_SimplifiedGuidanceAnalysis</name>
    <message>
      <source>Simplified operational guidance…</source>
      <translation>Orientación operacional simplificada…</translation>
    </message>
    <message>
      <source>Unsafe speeds and headings in each sea state</source>
      <translation>Velocidades y rumbos peligrosos en cada estado de mar</translation>
    </message>
  </context>
  <context>
    <name>Stability_SimulationAnalysis</name>
    <message>
      <source>Assess a failure mode by simulation, or try your own waves. It takes minutes</source>
      <translation>Evalúa un modo de fallo por simulación, o prueba sus propias olas. Tarda minutos</translation>
    </message>
    <message>
      <source>Motions in the time domain…</source>
      <translation>Movimientos en el dominio del tiempo…</translation>
    </message>
  </context>
  <context>
    <name>Stability_Spaces</name>
    <message>
      <source>Edit all the tanks and holds as a table</source>
      <translation>Editar todos los tanques y bodegas en una tabla</translation>
    </message>
    <message>
      <source>Tanks and holds…</source>
      <translation>Tanques y bodegas…</translation>
    </message>
  </context>
  <context>
    <name>Stability_StabilityAnalyses</name>
    <message>
      <source>Curves and criteria</source>
      <translation>Curvas y criterios</translation>
    </message>
    <message>
      <source>The stability of the loading conditions</source>
      <translation>La estabilidad de las condiciones de carga</translation>
    </message>
  </context>
  <context>
    <name>Stability_StandardConditions</name>
    <message>
      <source>Add the usual departure and arrival conditions, from the full load</source>
      <translation>Añadir las condiciones habituales de salida y llegada, a partir de la plena carga</translation>
    </message>
    <message>
      <source>Standard conditions…</source>
      <translation>Condiciones normalizadas…</translation>
    </message>
  </context>
  <context>
    <name>Stability_StrengthAnalyses</name>
    <message>
      <source>Strength and docking</source>
      <translation>Resistencia y dique</translation>
    </message>
    <message>
      <source>The load on the hull girder, afloat, in dock or aground</source>
      <translation>La carga sobre el buque viga, a flote, en dique o varado</translation>
    </message>
  </context>
  <context>
    <name>Stability_StrengthAnalysis</name>
    <message>
      <source>Longitudinal strength…</source>
      <translation>Resistencia longitudinal…</translation>
    </message>
    <message>
      <source>Shear force and bending moment of a condition, in still water or on a wave</source>
      <translation>Esfuerzo cortante y momento flector de una condición, en aguas tranquilas o sobre una ola</translation>
    </message>
  </context>
  <context>
    <name>Stability_Subdivision</name>
    <message>
      <source>Subdivision and damage</source>
      <translation>Compartimentado y averías</translation>
    </message>
    <message>
      <source>Watertight spaces, and the damages that flood them</source>
      <translation>Los espacios estancos y las averías que los inundan</translation>
    </message>
  </context>
  <context>
    <name>Stability_SubdivisionAnalysis</name>
    <message>
      <source>R and A of SOLAS II-1 part B-1, and the zones in which the index is lost</source>
      <translation>R y A de SOLAS II-1 parte B-1, y las zonas en que se pierde el índice</translation>
    </message>
    <message>
      <source>Subdivision index</source>
      <translation>Índice de compartimentado</translation>
    </message>
  </context>
  <context>
    <name>Stability_TableToSpreadsheet</name>
    <message>
      <source>Copy a table of the selected report to a Spreadsheet object</source>
      <translation>Copiar una tabla del informe seleccionado a una hoja de cálculo</translation>
    </message>
    <message>
      <source>Table to spreadsheet…</source>
      <translation>Tabla a hoja de cálculo…</translation>
    </message>
  </context>
  <context>
    <name>Stability_Tank</name>
    <message>
      <source>Make tanks of the selected solids, or of a box</source>
      <translation>Crear tanques con los sólidos seleccionados o con una caja</translation>
    </message>
    <message>
      <source>Tank…</source>
      <translation>Tanque…</translation>
    </message>
  </context>
  <context>
    <name>Stability_TankTablesAnalysis</name>
    <message>
      <source>Capacities and sounding tables of the tanks</source>
      <translation>Capacidades y tablas de sondas de los tanques</translation>
    </message>
    <message>
      <source>Tank tables…</source>
      <translation>Tablas de tanques…</translation>
    </message>
  </context>
  <context>
    <name>Stability_TrawlerExample</name>
    <message>
      <source>Example: trawler</source>
      <translation>Ejemplo: arrastrero</translation>
    </message>
    <message>
      <source>Open this example in a new document</source>
      <translation>Abrir este ejemplo en un documento nuevo</translation>
    </message>
  </context>
  <context>
    <name>Stability_Update</name>
    <message>
      <source>Calculate what is out of date in the selected analyses, or else in the ship</source>
      <translation>Calcular lo desactualizado en los análisis seleccionados o, si no los hay, en el buque</translation>
    </message>
    <message>
      <source>Update</source>
      <translation>Actualizar</translation>
    </message>
  </context>
  <context>
    <name>Stability_VerdictAnalysis</name>
    <message>
      <source>Each condition against each rule set, in brief</source>
      <translation>Cada condición frente a cada conjunto de criterios, en resumen</translation>
    </message>
    <message>
      <source>Verdict</source>
      <translation>Resultado</translation>
    </message>
  </context>
  <context>
    <name>Stability_Weight</name>
    <message>
      <source>Add a weight at a point, or from the selected solids, faces or edges</source>
      <translation>Añadir un peso puntual, o a partir de los sólidos, caras o aristas seleccionados</translation>
    </message>
    <message>
      <source>Weight…</source>
      <translation>Peso…</translation>
    </message>
  </context>
  <context>
    <name>Stability_WorkboatExample</name>
    <message>
      <source>Example: parametric workboat</source>
      <translation>Ejemplo: barco de trabajo paramétrico</translation>
    </message>
    <message>
      <source>Open this example in a new document</source>
      <translation>Abrir este ejemplo en un documento nuevo</translation>
    </message>
  </context>
  <context>
    <name>Stability_YachtExample</name>
    <message>
      <source>Example: sailing yacht</source>
      <translation>Ejemplo: velero</translation>
    </message>
    <message>
      <source>Open this example in a new document</source>
      <translation>Abrir este ejemplo en un documento nuevo</translation>
    </message>
  </context>
  <context>
    <name>Workbench</name>
    <message>
      <source>At sea</source>
      <translation>En la mar</translation>
    </message>
    <message>
      <source>Curves and criteria</source>
      <translation>Curvas y criterios</translation>
    </message>
    <message>
      <source>Damage stability</source>
      <translation>Estabilidad en avería</translation>
    </message>
    <message>
      <source>Design iterations</source>
      <translation>Iteraciones de diseño</translation>
    </message>
    <message>
      <source>Examples</source>
      <translation>Ejemplos</translation>
    </message>
    <message>
      <source>Hull and tanks</source>
      <translation>Casco y tanques</translation>
    </message>
    <message>
      <source>Import and export</source>
      <translation>Importar y exportar</translation>
    </message>
    <message>
      <source>More inputs</source>
      <translation>Más datos</translation>
    </message>
    <message>
      <source>Stability</source>
      <translation>Estabilidad</translation>
    </message>
    <message>
      <source>Stability: results</source>
      <translation>Estabilidad: resultados</translation>
    </message>
    <message>
      <source>Stability: ship</source>
      <translation>Estabilidad: buque</translation>
    </message>
    <message>
      <source>Strength and docking</source>
      <translation>Resistencia y dique</translation>
    </message>
    <message>
      <source>Subdivision and damage</source>
      <translation>Compartimentado y averías</translation>
    </message>
    <message>
      <source>Tanks and holds</source>
      <translation>Tanques y bodegas</translation>
    </message>
    <message>
      <source>Weights</source>
      <translation>Pesos</translation>
    </message>
  </context>
</TS>
