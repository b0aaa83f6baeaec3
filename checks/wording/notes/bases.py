"""Notes on column bases."""

from checks.wording.notes.table import Table

NOTES: Table = {
    "incomplete": {
        "concrete_missing": (
            "There is no concrete under the plate, so C{fck:g} stands in for it. Model it, or give fck_MPa under [concrete] in the project file.",
            "Não há concreto sob a placa; adotou-se C{fck:g} provisoriamente. Modele-o ou informe fck_MPa em [concrete] no arquivo de projeto.",
        ),
        "anchors_missing": (
            "The base has fewer than two anchors. Add them to the model.",
            "A base tem menos de dois chumbadores. Acrescente-os ao modelo.",
        ),
    },
    "unsupported": {
        "thick_grout": (
            "Grout over {limit:g} mm thick is not checked.",
            "Graute com mais de {limit:g} mm de espessura não é verificado.",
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
    },
    "warning": {
        "column_overhangs": (
            "The column's flanges overhang the plate; only the width on the plate is counted.",
            "As mesas do pilar avançam além da placa; só se considera a largura sobre a placa.",
        ),
    },
    "assumption": {
        "default_concrete": (
            "The concrete has no known class, so it is taken as C{fck:g}.",
            "O concreto não tem classe conhecida; adotou-se C{fck:g}.",
        ),
        "grout": (
            "The grout is taken to be at least as strong as the concrete's bearing stress needs.",
            "Admite-se graute com resistência suficiente para a pressão de contato do concreto.",
        ),
    },
}
