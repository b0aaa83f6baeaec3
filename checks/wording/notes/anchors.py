"""Notes on any anchorage, and on cast-in anchors."""

from checks.wording.notes.table import Table

NOTES: Table = {
    "incomplete": {
        "anchorage_forces_missing": (
            "The anchors have no forces. Give them in `forces`.",
            "Os chumbadores não têm esforços. Informe-os em `forces`.",
        ),
        "anchorage_edges_missing": (
            "The concrete's edges are unknown, so the failure modes that depend on them are not checked. Model the pedestal, or give the concrete's outline_mm.",
            "As bordas do concreto são desconhecidas, e os modos de falha que dependem delas não são verificados. Modele o pedestal ou informe outline_mm do concreto.",
        ),
        "anchorage_depth_missing": (
            "The concrete's depth is unknown, so edge breakout and the room under the anchors are not checked. Model the pedestal, or give the concrete's depth_mm.",
            "A espessura do concreto é desconhecida, e a ruptura de borda e a folga sob os chumbadores não são verificadas. Modele o pedestal ou informe depth_mm do concreto.",
        ),
        "anchorage_plate_missing": (
            "In some combination the plate bears on the concrete. Give plate_outline_mm.",
            "Em alguma combinação a placa comprime o concreto. Informe plate_outline_mm.",
        ),
        "cast_in_hook_missing": (
            "Pull-out needs the hook's length. Give the anchors' hook_mm.",
            "O arrancamento depende do comprimento do gancho. Informe hook_mm dos chumbadores.",
        ),
        "cast_in_attachment_shear_missing": (
            "Ductility in shear needs the shear per anchor at which the attached part yields. Give attachment_shear_kN, or choose another `ductility`.",
            "A ductilidade na cortante depende da cortante por chumbador que escoa a peça fixada. Informe attachment_shear_kN ou escolha outra `ductility`.",
        ),
        "cast_in_bar_length_missing": (
            "The pedestal's bars must also be anchored below the cone. Give their length_mm.",
            "As barras do pedestal também devem estar ancoradas abaixo do cone. Informe o length_mm delas.",
        ),
    },
    "unsupported": {
        "anchorage_outline": (
            "No rectangle inside the concrete's outline holds all the anchors, so the concrete around them is not checked.",
            "Nenhum retângulo interno ao contorno do concreto contém todos os chumbadores; o concreto ao redor deles não é verificado.",
        ),
        "anchorage_overhang": (
            "The plate bears on the concrete and overhangs it.",
            "A placa comprime o concreto e avança além dele.",
        ),
        "anchorage_lone_torsion": (
            "Torsion on a single anchor is not checked.",
            "A torção em um único chumbador não é verificada.",
        ),
        "cast_in_straight": (
            "The anchorage of a straight cast-in rod, with no head or hook, is not checked.",
            "A ancoragem de barra reta pré-instalada, sem cabeça nem gancho, não é verificada.",
        ),
        "cast_in_size": (
            "The concrete is checked only for anchors up to {diameter:g} mm across and {embedment:g} mm deep.",
            "O concreto só é verificado para chumbadores de até {diameter:g} mm de diâmetro e {embedment:g} mm de embutimento.",
        ),
        "cast_in_short_hook": (
            "The hook is {hook:.0f} mm long; the pull-out formula needs at least {least:.0f} mm.",
            "O gancho tem {hook:.0f} mm; a fórmula do arrancamento exige ao menos {least:.0f} mm.",
        ),
        "cast_in_eccentric_shear": (
            "The shear on a row acts outside its end anchors, which is beyond the range of the edge breakout formula.",
            "A cortante de uma linha atua fora dos chumbadores extremos, além do alcance da fórmula de ruptura de borda.",
        ),
        "cast_in_stand_off": (
            "Shear through more than {limit:g} mm of grout bends the anchors, which is not checked.",
            "A cortante através de mais de {limit:g} mm de graute flete os chumbadores, o que não é verificado.",
        ),
        "cast_in_pedestal": (
            "Bars and ties are checked only in a rectangular pedestal that is wider than twice their inset_mm.",
            "Barras e estribos só são verificados em pedestal retangular mais largo que o dobro de inset_mm.",
        ),
        "cast_in_struts": (
            "Struts and ties need four anchors in a rectangle, no torsion, and struts at 25° to 65°. Leave `ties` out to check the concrete's edge instead.",
            "Bielas e tirantes exigem quatro chumbadores em retângulo, sem torção, e bielas entre 25° e 65°. Omita `ties` para verificar a borda do concreto.",
        ),
        "cast_in_struts_first": (
            "The struts would crush before the ties reach their resistance, which the strut-and-tie method does not allow. Use thicker anchors or stronger concrete, or leave `ties` out to check the concrete's edge.",
            "As bielas esmagariam antes de os estribos atingirem sua resistência, o que o método de bielas e tirantes não admite. Use chumbadores mais grossos ou concreto mais resistente, ou omita `ties` para verificar a borda do concreto.",
        ),
    },
    "warning": {
        "anchorage_no_minimum": (
            "Only the given forces are checked: NBR 8800's minimum of 45 kN for a connection is not applied. Add it as a combination, or check the whole `column_base`.",
            "Só se verificam os esforços informados: o mínimo de 45 kN da NBR 8800 para ligações não é aplicado. Inclua-o como combinação ou verifique a `column_base` inteira.",
        ),
    },
    "assumption": {
        "anchorage_rectangle": (
            "The concrete is not a rectangle; only {width:.0f} × {length:.0f} mm of it, around the anchors, is counted.",
            "O concreto não é retangular; só se consideram {width:.0f} × {length:.0f} mm dele, ao redor dos chumbadores.",
        ),
        "anchorage_rigid_plate": (
            "The plate is taken as rigid, with no prying. The plate itself is not checked here.",
            "Admite-se placa rígida, sem efeito alavanca. A placa em si não é verificada aqui.",
        ),
        "anchorage_no_grout": (
            "The plate is taken to sit directly on the concrete. Grout or a gap weakens the anchors in shear: give it as grout_mm.",
            "Admite-se a placa diretamente sobre o concreto. Graute ou folga reduz a resistência dos chumbadores à cortante: informe grout_mm.",
        ),
        "anchorage_grout": (
            "Grout fills the gap under the plate. Unless its strength is given, it is taken as no weaker than the concrete.",
            "O graute preenche o vão sob a placa. Se sua resistência não for informada, admite-se que não é menor que a do concreto.",
        ),
        "anchorage_cracked": (
            "The concrete around the anchors is taken as cracked, and of normal weight.",
            "Admite-se concreto fissurado e de densidade normal ao redor dos chumbadores.",
        ),
        "anchorage_uncracked": (
            "The concrete around the anchors is taken as of normal weight and, as declared, uncracked in service.",
            "Admite-se concreto de densidade normal e, conforme declarado, não fissurado em serviço ao redor dos chumbadores.",
        ),
        "cast_in_shared_shear": (
            "All the anchors share the shear, which needs standard holes or welded washers.",
            "Todos os chumbadores dividem a cortante, o que exige furos-padrão ou arruelas soldadas.",
        ),
        "cast_in_top_ties": (
            "The top 125 mm of a pedestal must have two 12.5 mm or three 10 mm ties around the anchors and four bars, with their hooks at alternate corners.",
            "Os 125 mm superiores de um pedestal devem ter dois estribos de 12,5 mm ou três de 10 mm envolvendo os chumbadores e quatro barras, com ganchos em cantos alternados.",
        ),
        "cast_in_not_torqued": (
            "The anchors are not torqued. If they are, set `torqued`, which asks for 6d of spacing and edge distance.",
            "Os chumbadores não são torqueados. Se forem, defina `torqued`, que exige 6d de espaçamento e de distância à borda.",
        ),
        "cast_in_stiff_head": (
            "As declared, each head bears on {area:g} mm². The bending of an embedded plate or washer is not checked.",
            "Conforme declarado, cada cabeça se apoia em {area:g} mm². A flexão de chapa ou arruela embutida não é verificada.",
        ),
        "cast_in_held_edges": (
            "As declared, shear cannot break the concrete towards {edges}.",
            "Conforme declarado, a cortante não rompe o concreto na direção {edges}.",
        ),
        "cast_in_brittle": (
            "A brittle failure of the anchorage is accepted, as it may be where seismic risk is low. Otherwise choose a `ductility` option.",
            "Aceita-se ruptura frágil da ancoragem, o que é permitido onde o risco sísmico é baixo. Caso contrário, escolha uma opção de `ductility`.",
        ),
        "cast_in_reserve": (
            "In place of ductility, only {percent:.0f}% of the resistance of the concrete and its bars is counted; their partial factors include this.",
            "Em lugar da ductilidade, só se consideram {percent:.0f}% da resistência do concreto e de suas armaduras; os coeficientes de ponderação já incluem isso.",
        ),
        "cast_in_attachment": (
            "Ductility rests on the declared yield of the attached part.",
            "A ductilidade depende do escoamento declarado da peça fixada.",
        ),
    },
}
