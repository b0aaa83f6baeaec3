"""Notes on forces from a table or from an IFC analysis model."""

from collections.abc import Iterable

from checks.wording.notes.table import Table

_LISTED = 5

# What keeps our own analysis from taking an IFC analysis model.
OBSTACLES = {
    "surface": ("surface members", "elementos de superfície"),
    "curved": ("curved or varying members", "barras curvas ou de seção variável"),
    "one_way": ("members that take only tension or compression", "barras só de tração ou só de compressão"),
    "support": ("line, skewed or partly undefined supports", "apoios lineares, inclinados ou incompletos"),
    "release": (
        "elastic, skewed, mid-span or partly undefined releases",
        "liberações elásticas, inclinadas, intermediárias ou incompletas",
    ),
    "offset": (
        "members that miss their nodes by other than the stated offset",
        "barras afastadas dos nós por valor diferente da excentricidade declarada",
    ),
    "profile": ("members with no single readable profile", "barras sem um perfil único e legível"),
    "material": ("materials with no moduli or density", "materiais sem módulos ou massa específica"),
    "area_load": ("area loads", "cargas de superfície"),
    "load": (
        "loads other than forces on nodes and along bars",
        "cargas que não são forças em nós ou ao longo de barras",
    ),
    "loose_node": ("loads on nodes of no bar", "cargas em nós sem barra"),
    "empty_case": ("cases with no loads", "casos sem cargas"),
    "unreadable": ("malformed entities", "entidades malformadas"),
}

NOTES: Table = {
    "incomplete": {
        "envelope_steps": (
            "The Max and Min steps of {cases} are checked as separate cases. Their forces do not act together, and a real combination may pair them worse; export the combinations themselves.",
            "Os passos Max e Min de {cases} são verificados como casos separados. Seus esforços não são simultâneos, e uma combinação real pode ser mais desfavorável; exporte as próprias combinações.",
        ),
        "load_cases_only": (
            "Nothing marks {cases} as design combinations, and a bare load case is not a design value. Export the combinations, or list those that are factored as combinations under [forces] in the project file.",
            "Nada indica que {cases} sejam combinações de cálculo, e um caso de carga isolado não é valor de cálculo. Exporte as combinações, ou liste as já ponderadas em combinations, sob [forces], no arquivo de projeto.",
        ),
        "frame_length": (
            "The stations of {member}, from row {row}, end at {frame:.2f} m, but the bar of that name is {bar:.2f} m long. Check that they are one member, or give end coordinates.",
            "As posições de {member}, a partir da linha {row}, terminam em {frame:.2f} m, mas a barra com esse nome tem {bar:.2f} m. Confira se são a mesma barra, ou informe as coordenadas das extremidades.",
        ),
        "frame_direction": (
            "The forces of {member}, from row {row}, differ between its ends, and the table does not say which end is which. Give end coordinates, or set same_direction = true under [forces] in the project file.",
            "Os esforços de {member}, a partir da linha {row}, diferem entre as extremidades, e a tabela não diz qual é qual. Informe as coordenadas das extremidades, ou defina same_direction = true em [forces] no arquivo de projeto.",
        ),
        "lines_overlap": (
            "The analysis members {lines} claim the same stretch of {member}, so none of them is used. Remove the duplicate.",
            "As barras de análise {lines} ocupam o mesmo trecho de {member}; nenhuma foi usada. Remova a duplicada.",
        ),
        "lines_gap": (
            "No analysis member gives forces for {member} from {low:.2f} to {high:.2f} m in {combination}. Add that stretch.",
            "Nenhuma barra de análise dá esforços para {member} de {low:.2f} a {high:.2f} m em {combination}. Acrescente esse trecho.",
        ),
        "analysis_no_loads": (
            "The IFC analysis model has no loads and no results. Export them, or give a force table (--forces).",
            "O modelo de análise IFC não tem cargas nem resultados. Exporte-os, ou informe uma tabela de esforços (--forces).",
        ),
        "analysis_uncombined": (
            "The loads of {cases} are in no design combination of the IFC analysis model. Combine them, or list the design combinations under [forces] in the project file.",
            "As cargas de {cases} não entram em nenhuma combinação de cálculo do modelo de análise IFC. Combine-as, ou liste as combinações de cálculo em [forces] no arquivo de projeto.",
        ),
        "analysis_blocked": (
            "The IFC analysis model has no usable results for {cases}, and LigAço cannot analyse it: {causes}. Export its results, or give a force table (--forces).",
            "O modelo de análise IFC não tem resultados utilizáveis para {cases}, e o LigAço não pode analisá-lo: {causes_pt}. Exporte os resultados, ou informe uma tabela de esforços (--forces).",
        ),
        "analysis_results_unusable": (
            "The results of {member} in {cases} are missing, or are not end forces that balance its loads. Give its forces in a table (--forces).",
            "Os resultados de {member} em {cases} faltam, ou não são esforços de extremidade em equilíbrio com suas cargas. Informe os esforços em uma tabela (--forces).",
        ),
    },
    "warning": {
        "cases_left_out": (
            "These cases are not taken as design combinations, and are not checked by themselves: {cases}.",
            "Estes casos não são tomados como combinações de cálculo, e não são verificados isoladamente: {cases}.",
        ),
        "lines_unplaced": (
            "No bar of the model lies along these analysis members (# is the row or IFC entity): {members}. Check their coordinates, and offset_mm under [forces] in the project file.",
            "Nenhuma barra do modelo acompanha estas barras de análise (# é a linha ou a entidade IFC): {members}. Confira as coordenadas, e offset_mm em [forces] no arquivo de projeto.",
        ),
        "lines_ambiguous": (
            "Two bars are equally near each of these analysis members (# is the row or IFC entity), so neither takes its forces: {members}.",
            "Há duas barras à mesma distância de cada uma destas barras de análise (# é a linha ou a entidade IFC); nenhuma recebe seus esforços: {members}.",
        ),
        "analysis_results_replaced": (
            "The results that the IFC analysis model stores for {cases} are not end forces that balance its loads, and are not used.",
            "Os resultados gravados no modelo de análise IFC para {cases} não são esforços de extremidade em equilíbrio com as cargas, e não foram usados.",
        ),
    },
    "assumption": {
        "analysis_stored": (
            "The forces of {cases} are the results stored in the IFC analysis model.",
            "Os esforços de {cases} são os resultados gravados no modelo de análise IFC.",
        ),
        "analysis_member_axes": (
            "The stored results are marked as in global axes, but balance only in member axes, and are read so.",
            "Os resultados gravados estão marcados como em eixos globais, mas só se equilibram nos eixos das barras, e assim foram lidos.",
        ),
        "analysis_solved": (
            "The forces of {cases} come from LigAço's linear, first-order analysis of the IFC analysis model, with no second-order effects or imperfections, and with self-weight only where a load case includes it.",
            "Os esforços de {cases} vêm da análise linear de primeira ordem que o LigAço fez do modelo de análise IFC, sem efeitos de segunda ordem nem imperfeições, e com peso próprio só nos casos de carga que o incluem.",
        ),
    },
}


def listed(names: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(names))
    return ", ".join(distinct[:_LISTED]) + (f" (+{len(distinct) - _LISTED})" if distinct[_LISTED:] else "")
