"""Notes on where forces come from, and on the analysis of loads."""

from checks.wording.notes.table import Table

NOTES: Table = {
    "incomplete": {
        "analysis_no_support": (
            '{truss} was not analysed: {count} supports were found under it. Name them with `supports` under [analysis.trusses.{truss}], or, if none was found, set if_no_support = "ends" under [analysis].',
            '{truss} não foi analisada: encontraram-se {count} apoios sob ela. Indique-os com `supports` em [analysis.trusses.{truss}] ou, se nenhum foi encontrado, use if_no_support = "ends" em [analysis].',
        ),
        "analysis_no_width": (
            "{truss} was not analysed: no truss runs beside all of it, so its width of roof is not known. Give width_m under [analysis.trusses.{truss}].",
            "{truss} não foi analisada: não há treliça vizinha em todo o vão, e a largura de influência é desconhecida. Informe width_m em [analysis.trusses.{truss}].",
        ),
        "analysis_no_roof": (
            "{truss} was not analysed: it is bracing, or does not lie in one upright plane. Give its forces with --forces.",
            "{truss} não foi analisada: é contraventamento ou não está em plano vertical. Informe seus esforços com --forces.",
        ),
        "analysis_unclear": (
            "{truss} was not analysed: not all its elements are single bars between nodes. Give its forces with --forces.",
            "{truss} não foi analisada: nem todos os seus elementos são barras únicas entre nós. Informe seus esforços com --forces.",
        ),
        "analysis_entangled": (
            "{truss} was not analysed: it meets {other}, or lies over or under it. Give its forces with --forces or, if the other only braces it, set bracing = true under [analysis.trusses.{other}].",
            "{truss} não foi analisada: encontra {other} ou está acima ou abaixo dela. Informe seus esforços com --forces ou, se a outra apenas a trava, use bracing = true em [analysis.trusses.{other}].",
        ),
        "analysis_clamped": (
            "{truss} was not analysed: both chords are held at one end by something that is not in the analysis, so the end moment is not known. Give its forces with --forces, or name its `supports` under [analysis.trusses].",
            "{truss} não foi analisada: os dois banzos se prendem, numa extremidade, a algo que não está na análise, e o momento ali é desconhecido. Informe seus esforços com --forces ou indique `supports` em [analysis.trusses].",
        ),
        "base_not_analysed": (
            "The analysis does not include this column, so its base has no forces from the loads. Give them with --forces.",
            "A análise não inclui este pilar, e a base fica sem esforços das cargas. Informe-os com --forces.",
        ),
        "column_carries_more": (
            "The column also meets {members}, whose loads are not in the analysis. Give the base's forces with --forces.",
            "O pilar também recebe {members}, cujas cargas não estão na análise. Informe os esforços da base com --forces.",
        ),
        "column_off_plane": (
            "The column stands {offset:.0f} mm off the plane of its truss, and that bending is not in the analysis. Give the base's forces with --forces.",
            "O pilar está a {offset:.0f} mm do plano da treliça, e essa flexão não está na análise. Informe os esforços da base com --forces.",
        ),
        "lengthwise_wind": (
            "Wind along the building is not in the analysis. If it reaches the ground without this column, set braced_lengthwise = true under [analysis]; otherwise give the base's forces with --forces.",
            "O vento longitudinal não está na análise. Se ele chega ao solo sem passar por este pilar, use braced_lengthwise = true em [analysis]; senão, informe os esforços da base com --forces.",
        ),
        "walls_left_out": (
            "{truss} has no analysed column at one end or both, so what the wall below passes to it is not known. Give its forces with --forces, or remove the wall loads if the walls stand by themselves.",
            "{truss} não tem pilar analisado em uma ou ambas as extremidades, e não se sabe o que a parede abaixo lhe transmite. Informe seus esforços com --forces ou retire as cargas de parede, se elas forem autoportantes.",
        ),
    },
    "unsupported": {
        "assumed_support": (
            "The analysis rests the truss on this node, where the model has no support. How the reaction is taken is not checked.",
            "A análise apoia a treliça neste nó, onde o modelo não tem apoio. A transmissão da reação não é verificada.",
        ),
        "support_loaded": (
            "Part of the roof's load reaches this support without passing through the bars, and is not in its check.",
            "Parte da carga da cobertura chega a este apoio sem passar pelas barras e não entra na sua verificação.",
        ),
        "purlin_between_nodes": (
            "A purlin bears on the chord between this node and the next. The analysis loads the nodes only, so that bending is not checked.",
            "Há terça apoiada no banzo entre este nó e o seguinte. A análise só carrega os nós, e essa flexão não é verificada.",
        ),
        "large_movement": (
            "Node {node} moves {movement:.0f} mm under design loads, which is too far for a first-order analysis.",
            "O nó {node} desloca-se {movement:.0f} mm sob as ações de cálculo, demais para uma análise de primeira ordem.",
        ),
    },
    "warning": {
        "node_unbalanced": (
            "The forces given leave {force:.1f} kN unbalanced at this node in {combination}. Unless a load acts here or they are envelopes, look for a wrong sign, unit or member.",
            "Os esforços informados deixam {force:.1f} kN sem equilíbrio neste nó em {combination}. Se não há carga aqui nem se trata de envoltória, procure erro de sinal, unidade ou barra.",
        ),
        "no_wind": (
            "The project file has no [[loads.wind]], so neither wind nor uplift was checked.",
            "O arquivo de projeto não tem [[loads.wind]]; não se verificou vento nem sucção.",
        ),
        "loads_unused": (
            "The project file has [loads], but no truss was analysed for them.",
            "O arquivo de projeto tem [loads], mas nenhuma treliça foi analisada com essas cargas.",
        ),
        "supports_named": (
            "{truss} is taken to rest on {nodes} only, as the project file says. The first holds it along the span, and the others slide.",
            "Admite-se {truss} apoiada apenas em {nodes}, conforme o arquivo de projeto. O primeiro apoio é fixo e os demais são móveis.",
        ),
        "supports_bracketed": (
            "{truss} has inner supports of unknown stiffness, so it is checked both on all its supports and on the outer ones alone. Name its `supports` under [analysis.trusses] to choose.",
            "{truss} tem apoios internos de rigidez desconhecida; é verificada sobre todos os apoios e também só sobre os extremos. Indique `supports` em [analysis.trusses] para escolher.",
        ),
    },
    "assumption": {
        "forces_from_force_table": (
            "The forces come from the force table.",
            "Os esforços vêm da tabela de esforços.",
        ),
        "forces_from_ifc_analysis": (
            "The forces come from the IFC analysis model.",
            "Os esforços vêm do modelo de análise IFC.",
        ),
        "forces_from_analysis": (
            "The forces come from LigAço's own analysis.",
            "Os esforços vêm da análise do próprio LigAço.",
        ),
        "first_order": (
            "The analysis is linear and first-order, without imperfections. Each truss or frame is held in its plane; bars are continuous through nodes and pinned at their ends.",
            "A análise é linear e de primeira ordem, sem imperfeições. Cada treliça ou pórtico é contido em seu plano; as barras são contínuas nos nós que atravessam e rotuladas nas extremidades.",
        ),
        "roof_carried": (
            "{truss} carries {area:.1f} m² of roof in plan, {width} m wide, on purlins taken as simply supported. Purlins and bracing must be in the roof's dead load, and nothing else loads it.",
            "{truss} recebe {area:.1f} m² de cobertura em planta, com {width} m de largura, por terças tidas como biapoiadas. Terças e contraventamentos devem estar na carga permanente da cobertura, e nada mais a carrega.",
        ),
        "supports_found": (
            "{truss} rests on rigid supports at {nodes}, the nodes nearest to what it bears on. They slide along the span, but for the first where no column holds it.",
            "{truss} tem apoios rígidos em {nodes}, os nós mais próximos de onde se apoia. São móveis, salvo o primeiro quando nenhum pilar a contém.",
        ),
        "bases_fixed": (
            "{truss} is pinned to its columns, which are fixed at {bases}.",
            "{truss} é rotulada nos pilares, que são engastados em {bases}.",
        ),
        "bases_pinned": (
            "{truss} is pinned to its columns, which are pinned at {bases}.",
            "{truss} é rotulada nos pilares, que são rotulados em {bases}.",
        ),
        "braced_lengthwise": (
            "As the project file says, wind along the building does not load this column.",
            "Conforme o arquivo de projeto, o vento longitudinal não solicita este pilar.",
        ),
        "load_against_reaction": (
            "Load case {case}: the loads add up to ({load}) kN along x, y and z, and the reactions to ({reaction}) kN.",
            "Caso de carga {case}: as cargas somam ({load}) kN em x, y e z, e as reações somam ({reaction}) kN.",
        ),
    },
}
