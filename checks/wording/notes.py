"""Every note that a result can carry: its code, its effect on the verdict, and its text."""

from checks.verdict import Effect, Note

_INCOMPLETE = {
    "forces_missing": (
        "No forces for {members}. Give them in the force table (--forces); `ligaco init` writes one to fill in.",
        "Sem esforços para {members}. Informe-os na tabela de esforços (--forces); `ligaco init` gera uma para preencher.",
    ),
    "combinations_missing": (
        "{member} has no forces here in {combinations}. Add those rows to the force table.",
        "{member} não tem esforços aqui em {combinations}. Acrescente essas linhas à tabela de esforços.",
    ),
    "concrete_missing": (
        "There is no concrete under the plate, so C{fck:g} stands in for it. Model it, or give fck_MPa under [concrete] in the project file.",
        "Não há concreto sob a placa; adotou-se C{fck:g} provisoriamente. Modele-o ou informe fck_MPa em [concrete] no arquivo de projeto.",
    ),
    "anchors_missing": (
        "The base has fewer than two anchors. Add them to the model.",
        "A base tem menos de dois chumbadores. Acrescente-os ao modelo.",
    ),
}

_UNSUPPORTED = {
    "shape": (
        "{member}: connections of the section {section} are not checked.",
        "{member}: ligações do perfil {section} não são verificadas.",
    ),
    "skewed": (
        "{member} has no wall in the plane of the truss.",
        "{member} não tem parede no plano da treliça.",
    ),
    "lone_bar": (
        "Only one bar of the truss reaches this node.",
        "Apenas uma barra da treliça chega a este nó.",
    ),
    "bar_outside_truss": (
        "Bars that end here in the truss's plane are not taken as part of it, so their forces are left out: {members}.",
        "Barras que chegam aqui no plano da treliça não foram tomadas como parte dela, e seus esforços ficam de fora: {members}.",
    ),
    "two_continuous": (
        "More than one bar runs through this node.",
        "Mais de uma barra é contínua neste nó.",
    ),
    "unfastened": (
        "{member} is held by no weld or bolt.",
        "{member} não está presa por soldas nem parafusos.",
    ),
    "host_fastened": (
        "{member} has welds or bolts, but no gusset or host bar to be fastened to.",
        "{member} tem soldas ou parafusos, mas não há chapa de nó nem barra de apoio que os receba.",
    ),
    "bolts_and_welds": (
        "{member} is both bolted and welded; how they share the force is not checked.",
        "{member} é parafusada e soldada; a divisão da força entre os dois meios não é verificada.",
    ),
    "lopsided": (
        "{member} is fastened to one side only of a joint with two planes, which twists it.",
        "{member} liga-se a apenas um dos dois planos do nó, o que causa torção.",
    ),
    "gap": (
        "{member} does not touch what it is fastened to. Only packing up to 6 mm, on a gusset, is checked.",
        "{member} não encosta na peça a que se liga. Só se verifica enchimento de até 6 mm, sobre chapa de nó.",
    ),
    "butt_misfit": (
        "{member}: a butt weld needs the wall in line with the gusset, and no fillets beside it.",
        "{member}: a solda de topo exige a parede alinhada com a chapa de nó, sem filetes em conjunto.",
    ),
    "weld_misplaced": (
        "{member}: a weld is off the edge of the parts that it joins, or lies on another weld.",
        "{member}: há solda fora da borda das partes ligadas, ou sobreposta a outra.",
    ),
    "clash": (
        "{members} take up the same place on the plate.",
        "{members} ocupam o mesmo lugar na chapa.",
    ),
    "thick_grout": (
        "Grout over {limit:g} mm thick is not checked.",
        "Graute com mais de {limit:g} mm de espessura não é verificado.",
    ),
    "thick_butt": (
        "{member}: butt welds in parts over 4.75 mm thick are not checked.",
        "{member}: soldas de topo em partes com mais de 4,75 mm não são verificadas.",
    ),
    "oversize_holes": (
        "{member}: {hole:g} mm holes are oversize for {bolt:g} mm bolts, and slip is not checked.",
        "{member}: furos de {hole:g} mm são alargados para parafusos de {bolt:g} mm, e o deslizamento não é verificado.",
    ),
    "long_joint": (
        "{member}: the reduction for long bolted joints is not applied.",
        "{member}: a redução para ligações parafusadas longas não é aplicada.",
    ),
    "pivots": (
        "{member} holds the gusset by one bolt, on which it could turn.",
        "{member} prende a chapa de nó por um só parafuso, em torno do qual ela pode girar.",
    ),
    "no_gusset_section": (
        "No straight section of the gusset separates the bars' fasteners.",
        "Nenhuma seção reta da chapa de nó separa as ligações das barras.",
    ),
    "not_pinned": (
        "{member} brings shear, bending or torsion to the node, which is checked as pinned.",
        "{member} traz cortante, flexão ou torção ao nó, que é verificado como rotulado.",
    ),
    "not_computable": (
        "{check} could not be computed for {subject}.",
        "Não foi possível calcular {check} para {subject}.",
    ),
    "no_plain_joint": (
        "No plain joint fits these bars, as when channels differ by over 12 mm in width. Model this joint.",
        "Nenhuma ligação simples serve a estas barras, como quando os perfis U diferem mais de 12 mm na largura. Modele esta ligação.",
    ),
    "support": (
        "The truss bears on {members} here, and that attachment is not checked.",
        "A treliça apoia-se aqui em {members}, e esse apoio não é verificado.",
    ),
    "splice": (
        "Chord splices are not checked.",
        "Emendas de banzo não são verificadas.",
    ),
    "parts_not_understood": (
        "{elements} could not be fitted into the connection, so it may differ from what was checked.",
        "Não foi possível enquadrar {elements} na ligação, que pode diferir da verificada.",
    ),
    "unreadable_nearby": (
        "{elements} could not be read, and may belong to this connection.",
        "Não foi possível ler {elements}, que pode pertencer a esta ligação.",
    ),
    "impossible_geometry": (
        "The measured geometry is not that of a connection: {problem}",
        "A geometria medida não corresponde a uma ligação: {problem}",
    ),
    "no_base_plate": (
        "No base plate is modelled under this column, and none is proposed.",
        "Não há placa de base modelada sob este pilar, e nenhuma é proposta.",
    ),
    "leaning_column": (
        "The column is not square to its plate.",
        "O pilar não é perpendicular à placa.",
    ),
    "plate_shape": (
        "Only a whole rectangular plate, square to the column and under both flanges, is checked.",
        "Só se verifica placa retangular inteira, alinhada com o pilar e sob as duas mesas.",
    ),
    "plate_off_concrete": (
        "The plate overhangs the concrete.",
        "A placa avança além do concreto.",
    ),
    "weak_axis": (
        "Weak-axis bending and torsion of a base are not checked.",
        "Flexão no eixo de menor inércia e torção da base não são verificadas.",
    ),
    "anchor_layout": (
        "Tension needs anchors beyond each flange and on both sides of the web; other layouts are not checked.",
        "A tração exige chumbadores além de cada mesa e dos dois lados da alma; outras disposições não são verificadas.",
    ),
    "anchorage_in_tension": (
        "The anchors are in tension. Their steel is checked; the concrete cone, pull-out and side blowout are not.",
        "Os chumbadores estão tracionados. O aço é verificado; o cone de concreto, o arrancamento e a ruptura lateral não.",
    ),
    "anchorage_in_shear": (
        "The anchors carry shear. Their steel is checked; edge breakout, pry-out and the washers are not.",
        "Os chumbadores resistem à cortante. O aço é verificado; a ruptura de borda, o efeito alavanca e as arruelas não.",
    ),
    "braced_base": (
        "The forces of other bars that land at this base are not added to the column's: {members}.",
        "Os esforços de outras barras que chegam a esta base não são somados aos do pilar: {members}.",
    ),
}

_WARNINGS = {
    "unmatched_rows": (
        "The force table names members that are not in the model, first on row {row}: {members}.",
        "A tabela de esforços cita barras que não estão no modelo, a partir da linha {row}: {members}.",
    ),
    "nothing_found": (
        "No truss and no column base was found in the model.",
        "Nenhuma treliça nem base de pilar foi encontrada no modelo.",
    ),
    "proposal": (
        "The parts marked as proposed are not in the model. The verdict holds only if they are built as drawn.",
        "As peças indicadas como propostas não estão no modelo. O resultado só vale se forem executadas como desenhadas.",
    ),
    "no_passing_proposal": (
        "No plain joint passes, so this is the nearest one. See what governs: the bars may have to change.",
        "Nenhuma ligação simples atende; esta é a mais próxima. Veja o que governa: pode ser preciso alterar as barras.",
    ),
    "bar_length_changed": (
        "The proposal changes the length of {member} by {change:+.0f} mm at this end.",
        "A proposta altera o comprimento de {member} em {change:+.0f} mm nesta extremidade.",
    ),
    "bar_moved": (
        "The proposal moves {member} {shift:.0f} mm across the plane of the truss.",
        "A proposta desloca {member} {shift:.0f} mm para fora da posição modelada, normal ao plano da treliça.",
    ),
    "pair_too_close": (
        "The two bars of {member} are closer together than the plate between them is thick.",
        "As duas barras de {member} estão mais próximas que a espessura da chapa entre elas.",
    ),
    "column_overhangs": (
        "The column's flanges overhang the plate; only the width on the plate is counted.",
        "As mesas do pilar avançam além da placa; só se considera a largura sobre a placa.",
    ),
    "others_land_here": (
        "Also landing here, with attachments that are no part of this verdict: {members}.",
        "Também chegam aqui, com fixações que não fazem parte deste resultado: {members}.",
    ),
}

_ASSUMPTIONS = {
    "node_only": (
        "The node is checked, not the bars between nodes: their buckling belongs to member design.",
        "Verifica-se o nó, não as barras entre nós: a flambagem delas cabe ao dimensionamento das barras.",
    ),
    "one_sided": (
        "A bar fastened on one side is eccentric across the plane. Ct allows for it; member design must too.",
        "Barra ligada por um só lado é excêntrica fora do plano. Ct a considera; o dimensionamento da barra também deve.",
    ),
    "default_steel": (
        "{subject} has no known grade, so it resists as fy = {fy:g} and fu = {fu:g} MPa. Give it under [materials] in the project file.",
        "{subject} não tem aço conhecido; adotou-se fy = {fy:g} e fu = {fu:g} MPa. Informe-o em [materials] no arquivo de projeto.",
    ),
    "default_bolt": (
        "Bolts of no known grade are taken as class {grade}.",
        "Parafusos sem classe conhecida são tomados como classe {grade}.",
    ),
    "default_electrode": (
        "The electrode is taken as {name}.",
        "O eletrodo adotado é {name}.",
    ),
    "default_concrete": (
        "The concrete has no known class, so it is taken as C{fck:g}.",
        "O concreto não tem classe conhecida; adotou-se C{fck:g}.",
    ),
    "threads_in_shear": (
        "Bolt threads are taken to be in the shear plane.",
        "Admite-se o plano de corte passando pela rosca.",
    ),
    "cut_edges": (
        "Edges near holes are taken as rolled, sawn or flame-cut. Sheared edges need more distance.",
        "Admitem-se bordas laminadas, serradas ou cortadas a maçarico junto aos furos. Bordas guilhotinadas exigem distância maior.",
    ),
    "holes_assumed": (
        "The model does not give the holes; they are taken as {hole:g} mm.",
        "O modelo não informa os furos; adotou-se {hole:g} mm.",
    ),
    "grout": (
        "The grout is taken to be at least as strong as the concrete's bearing stress needs.",
        "Admite-se graute com resistência suficiente para a pressão de contato do concreto.",
    ),
    "absent_columns": (
        "The force table has no {columns}; they are taken as zero.",
        "A tabela de esforços não tem {columns}; adotou-se zero.",
    ),
    "pair_doubled": (
        "{member} is a pair with forces for one bar only, so the other is taken to carry as much again.",
        "{member} é uma dupla com esforços em uma só barra; admite-se que a outra receba outro tanto.",
    ),
    "edition_2024": (
        "NBR 8800:2024 governs bolt shear, holes, edge distances and concrete bearing; other rules are those of 2008.",
        "A NBR 8800:2024 rege corte de parafusos, furos, distâncias às bordas e pressão no concreto; as demais regras são as de 2008.",
    ),
}

_BY_EFFECT: dict[Effect, dict[str, tuple[str, str]]] = {
    "incomplete": _INCOMPLETE,
    "unsupported": _UNSUPPORTED,
    "warning": _WARNINGS,
    "assumption": _ASSUMPTIONS,
}
NOTES = {code: (effect, *texts) for effect, table in _BY_EFFECT.items() for code, texts in table.items()}


def note(code: str, **values: object) -> Note:
    effect, english, portuguese = NOTES[code]
    return Note(
        code=code, effect=effect, message=english.format(**values), message_pt=portuguese.format(**values)
    )
